import assert from "node:assert/strict";
import { test } from "node:test";
import { buildSite } from "../support/index.ts";

test("a stylesheet of the next page that never answers ends in a full load", async () => {
  await using site = await buildSite({
    "pages/index.js":
      'import Link from "next/link"; export default () => <Link href="/styled" prefetch={false}>Go</Link>;',
    "pages/styled.js":
      'import styles from "../a.module.css"; export default () => <h1 className={styles.a}>Styled</h1>;',
    "a.module.css": ".a { color: teal }",
  });
  const page = await site.open("/");
  await page.route("**/*.css", (route) => page.url().endsWith("/styled") && route.continue());
  const loading = page.waitForRequest((request) => request.isNavigationRequest());
  await page.click("a");
  assert.match((await loading).url(), /\/styled$/);
});

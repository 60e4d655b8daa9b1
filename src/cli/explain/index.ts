/**
 * `skerry explain`: builds the app aside, requests one URL, and says what that page loads and when its parts wake.
 * @module
 */
import { observe } from "../../compiler/output/observe.ts";
import { SetupError } from "../../hosts/setup-error.ts";
import type { Explanation } from "../../shared/document/explanation.ts";
import { print } from "../print.ts";
import { explanationText } from "../route-table.ts";
import { withTrialBuild } from "../trial-build.ts";
import { explainRoute } from "./parts.ts";

/** The command's arguments. */
export interface ExplainArguments {
  dir: string;
  /** A path, with any query. */
  url: string;
  cookie?: string;
  json?: boolean;
}

/** Prints the explanation. As JSON it is the last line, since the app may print too. */
export async function runExplain({ dir, url, cookie, json }: ExplainArguments): Promise<void> {
  const address = new URL(url, "http://localhost");
  const isAsked = ({ path }: { path: string }) =>
    path === "/404" || [encodeURI(path), path].some((one) => `${address.pathname}/`.includes(one.replace(/\/?$/, "/")));
  const explanation = await withTrialBuild(dir, { only: isAsked }, async (build, open): Promise<Explanation> => {
    const response = await (await open()).fetch(new Request(address, { headers: cookie ? { cookie } : {} }));
    const html = await response.text();
    const page = observe(html);
    const route = page.route ?? Object.keys(build.manifest.pages).find((route) => address.pathname.endsWith(route));
    if (!route || !response.headers.get("content-type")?.includes("html")) {
      const where = response.headers.get("location");
      throw new SetupError(
        `${url} is answered with ${response.status}${where ? `, which leads to ${where}` : ""}, and not with a page. ` +
          "Give --url the path of a page, and --cookie if it is behind a login.",
      );
    }
    return explainRoute(build, route, [page]);
  });
  const { atLoad, atRest } = explanation;
  print(
    json ? JSON.stringify(explanation) : `${explanationText([explanation])}\n\n${atLoad} at load, ${atRest} at rest.`,
  );
}

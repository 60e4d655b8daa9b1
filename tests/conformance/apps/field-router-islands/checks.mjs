// The checks of field-router once more, with its plain pages merged as HTML.
import { appendFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import checks from "../field-router/checks.mjs";

export const files = "../field-router";

export function edit(dir) {
  const pages = readdirSync(join(dir, "pages"), { recursive: true }).filter((file) => /^(?!_|api).*\.js$/.test(file));
  for (const file of pages.map((page) => join(dir, "pages", page))) {
    if (!readFileSync(file, "utf8").includes("useState")) appendFileSync(file, 'export const config = { hydrate: "islands" };');
  }
}

export default checks;

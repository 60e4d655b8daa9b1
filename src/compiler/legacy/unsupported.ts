/**
 * What an app has that Skerry does not run. The build warns of each, and `skerry check` lists the same.
 * @module
 */
import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Project } from "../project.ts";

/** The files by which a folder named `app` is the App Router's, and not just somebody's name for a store. */
const APP_ROUTE = /(^|[\\/])(page|route)\.([jt]sx?|mdx?)$|^(sitemap|robots|manifest)\.[jt]s$/;
const COMPILER_OPTIONS =
  /^(styledComponents|emotion|removeConsole|reactRemoveProperties|define|defineServer|styledJsx)$/;

/** One sentence for each route that will not be served, which starts with its file. */
export function unservedRoutes({ root, files, nameOf }: Project): string[] {
  const folder = [join(root, "app"), join(dirname(files.folder), "app")].find(existsSync);
  if (
    !folder ||
    !readdirSync(dirname(folder), { withFileTypes: true }).some((item) => item.name === "app" && !item.isFile())
  ) return [];
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => APP_ROUTE.test(name) && !name.includes("node_modules")).sort()
    .map((name) =>
      `${nameOf(join(folder, name))}: this App Router route is not served. Move it to ${nameOf(files.folder)}/.`
    );
}

/** One sentence for each setting or file that has no effect, and that the table of options does not cover. */
export function unusedSettings({ config, files, nameOf }: Project): string[] {
  const options = Object.entries(config.raw.compiler ?? {}).filter(([key, value]) =>
    value && !COMPILER_OPTIONS.test(key)
  );
  const client = ["ts", "js"].map((ending) => join(dirname(files.folder), `instrumentation-client.${ending}`));
  return [
    ...options.map(([key]) => `"compiler.${key}" (use its Babel plugin)`),
    ...config.raw.experimental?.swcPlugins?.length ? ['"experimental.swcPlugins" (use their Babel plugins)'] : [],
  ].map((what) => `${config.file ? nameOf(config.file) : "the config"}: ignoring ${what}.`).concat(
    client.filter(existsSync).map((file) => `${nameOf(file)}: this file is not loaded. Import it from _app.`),
  );
}

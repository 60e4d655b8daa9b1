/**
 * What an app has that Skerry does not run. The build warns of each, and `skerry check` lists the same.
 * @module
 */
import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { isFolder } from "../base/disk.ts";
import type { Project } from "./project.ts";

/** The files by which a folder named `app` is the App Router's, and not just somebody's name for a store. */
const APP_ROUTE = /(^|[\\/])(page|route)\.([jt]sx?|mdx?)$|^(sitemap|robots|manifest)\.[jt]s$/;
const COMPILER_OPTIONS =
  /^(styledComponents|emotion|removeConsole|reactRemoveProperties|define|defineServer|styledJsx)$/;

/** One sentence for each route that will not be served, which starts with its file. */
export function unservedRoutes({ root, files, nameOf }: Project): string[] {
  const folder = [join(root, "app"), join(dirname(files.folder), "app")].find(isFolder);
  // Where case is not told apart, that also finds a folder named `App`.
  if (!folder || !readdirSync(dirname(folder)).includes("app")) return [];
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => APP_ROUTE.test(name) && !name.includes("node_modules")).sort()
    .map((name) =>
      `${nameOf(join(folder, name))}: this App Router route is not served. Move it to ${nameOf(files.folder)}/.`
    );
}

/** One sentence for each setting that has no effect, and that the table of options does not cover. */
export function unusedSettings({ config, nameOf }: Project): string[] {
  const options = Object.entries(config.raw.compiler ?? {}).filter(([key, value]) =>
    value && !COMPILER_OPTIONS.test(key)
  );
  return [
    ...options.map(([key]) => `"compiler.${key}" (use its Babel plugin)`),
    ...config.raw.experimental?.swcPlugins?.length ? ['"experimental.swcPlugins" (use their Babel plugins)'] : [],
  ].map((what) => `${config.file ? nameOf(config.file) : "the config"}: ignoring ${what}.`);
}

/**
 * What an app has that Skerry does not run. The build warns of each, and `skerry check` lists the same.
 * @module
 */
import type { Project } from "./project.ts";

const COMPILER_OPTIONS =
  /^(styledComponents|emotion|removeConsole|reactRemoveProperties|define|defineServer|styledJsx)$/;

/** One sentence for each route that will not be served, which starts with its file. */
export function unservedRoutes({ files, nameOf }: Project): string[] {
  const pages = nameOf(files.folder);
  return files.unserved.map((file) => {
    const fault = /[\\/]layout\.\w+$/.test(file)
      ? `this App Router layout is not used. Move it into ${pages}/_app`
      : /[\\/]page\.\w+$/.test(file)
      ? `this App Router route is not served. Move it to ${pages}/`
      : /\.(txt|xml|json|webmanifest)$/.test(file)
      ? "this file is not served from app/. Move it to public/"
      : "this handler is not served, since another file has its route. Remove one of the two";
    return `${nameOf(file)}: ${fault}.`;
  });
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

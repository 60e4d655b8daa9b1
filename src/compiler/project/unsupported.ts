/**
 * What an app has that Skerry does not run. The build warns of each, and `skerry check` lists the same.
 * @module
 */
import { nextSays } from "../../shared/next-words.ts";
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

/** A warning for each `_app`, `_document` or `_error` in a subfolder, where it is a page like any other. */
export function misplacedPages({ files, nameOf }: Project): string[] {
  return Object.entries(files.pages).filter(([route]) => /.\/_(app|document|error)$/.test(route)).map(([route, file]) =>
    `${nameOf(file)}: this is served as the page ${route}.\nFor it to be special, move it to ${
      nameOf(files.folder)
    }/.` +
    nextSays(
      "The following reserved Next.js pages were detected not directly under the pages directory",
      "nested-reserved-page",
    )
  );
}

/** For the dev server of an app that is exported: a warning for each thing that works there and not in the export. */
export function lostInExport({ config: { raw, output }, files }: Project): string[] {
  if (output !== "export") return [];
  const lost = (what: string, words: string) =>
    `an export has no server, so it will be without ${what}.${nextSays(`${words} with "output: export".`)}`;
  return [
    ...raw.i18n ? [lost('"i18n"', 'Specified "i18n" cannot be used')] : [],
    ...(["rewrites", "redirects", "headers"] as const).filter((name) => raw[name])
      .map((name) => lost(`"${name}"`, `Specified "${name}" will not automatically work`)),
    ...files.middleware ? [lost("middleware", "Middleware cannot be used")] : [],
    ...Object.keys(files.apis).some((route) => !files.handlers[route])
      ? [lost("API routes", "API Routes cannot be used")]
      : [],
  ];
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

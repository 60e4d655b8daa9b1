/**
 * Compiles Sass with the app's own compiler, through its current API or, in an old version, its legacy one.
 * @module
 */
import { existsSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { SourceMapInput } from "@jridgewell/trace-mapping";
import { decodeLeniently } from "../../shared/routing/paths.ts";
import { loadTool, optionsFrom, placeOfError, type StyleSource, toolProblem } from "./source.ts";
import { replaceUrls } from "./urls.ts";

interface SassResult {
  css: string;
  loadedUrls: URL[];
  sourceMap?: SourceMapInput;
}

interface Sass {
  info: string;
  compileString?(text: string, options: object): SassResult;
  compileStringAsync(text: string, options: object): Promise<SassResult>;
  renderSync(options: object): { css: Uint8Array; map?: Uint8Array; stats: { includedFiles: string[] } };
}

interface SassError extends Error {
  sassMessage?: string;
  span?: { url?: URL; start: { line: number; column: number } };
}

interface SassOptions {
  implementation?: unknown;
  additionalData?: string | ((text: string, context: object) => string | Promise<string>);
  prependData?: string;
  data?: string;
  includePaths?: string[];
  loadPaths?: string[];
  importers?: unknown[];
  importer?: unknown;
}

/** Compiles a `.scss` or `.sass` file to CSS whose URLs are relative to that file. */
export async function compileSass(source: StyleSource): Promise<string> {
  const { project, file, text } = source;
  const given = optionsFrom(project, "sassOptions", "sassLoaderOptions");
  const { implementation, additionalData, prependData, data, includePaths = [], loadPaths = [], ...options } = {
    ...given,
    ...given.sassOptions as object,
  } as SassOptions;
  const sass = typeof implementation === "object" && implementation ? implementation as Sass : await loadTool<Sass>(
    source,
    ...new Set([typeof implementation === "string" ? implementation : "sass", "sass", "sass-embedded", "node-sass"]),
  );
  const extra = prependData ?? additionalData ?? data;
  const input = typeof extra === "function"
    ? await extra(text, { resourcePath: file, rootContext: project.root })
    : [extra, text].filter(Boolean).join("\n");
  const folders = [...loadPaths, ...includePaths, ...process.env.SASS_PATH?.split(sep === "/" ? ":" : ";") ?? [], "."]
    .map((folder) => resolve(project.root, folder));

  let result: SassResult;
  try {
    result = await (sass.compileString ? runCurrent : runLegacy)(sass, { ...source, text: input }, options, folders);
  } catch (error) {
    const { sassMessage, message, span } = error as SassError;
    const legacy = placeOfError(error);
    const where = span?.url?.protocol === "file:" ? fileURLToPath(span.url) : legacy.file ?? file;
    const line = span ? span.start.line + 1 : legacy.line;
    const added = where === file ? input.split("\n").length - text.split("\n").length : 0;
    const reason = sassMessage ?? message.split("\n")[0];
    if (line && line <= added) throw toolProblem(source, `in "sassOptions.additionalData": ${reason}`, {});
    const column = span ? span.start.column + 1 : legacy.column;
    throw toolProblem(source, reason, { file: where, line: line && line - added, column });
  }
  for (const url of result.loadedUrls) if (url.protocol === "file:") source.dependencies.add(fileURLToPath(url));
  return result.loadedUrls.length > 1 && /url\(|image-set\(/i.test(result.css) ? rebase(result, file) : result.css;
}

function runCurrent(sass: Sass, source: StyleSource, options: SassOptions, loadPaths: string[]) {
  const { project, resolver, file, text } = source;
  const importer = {
    findFileUrl(request: string, { containingUrl }: { containingUrl?: URL | null }): URL | null {
      const folder = dirname(containingUrl?.protocol === "file:" ? fileURLToPath(containingUrl) : file);
      const path = decodeLeniently(request).replace(/^pkg:/, "");
      const found = loadPaths.slice(0, -1).map((base) => resolver.find(`./${path}`, base, "sass")).find(Boolean) ??
        resolver.find(path, folder, "sass");
      return found ? pathToFileURL(found) : null;
    },
  };
  const all = {
    logger: {
      warn(message: string, { deprecation }: { deprecation: boolean }) {
        if (!deprecation) project.warn(`${project.nameOf(file)}: ${message}`);
      },
    },
    ...options,
    url: pathToFileURL(file),
    syntax: file.endsWith(".sass") ? "indented" : "scss",
    style: "expanded",
    charset: false,
    sourceMap: true,
    loadPaths,
    importers: [...options.importers ?? [], importer],
  };
  // The JavaScript compiler is twice as fast when synchronous. The native one would block on its process.
  return sass.info.startsWith("sass-embedded") ? sass.compileStringAsync(text, all) : sass.compileString!(text, all);
}

function runLegacy(sass: Sass, source: StyleSource, options: SassOptions, includePaths: string[]): SassResult {
  const { resolver, file, text } = source;
  function importer(request: string, parent: string): { file: string } | null {
    const found = resolver.find(request, dirname(isAbsolute(parent) ? parent : file), "sass");
    // With its extension, a CSS file would become an `@import` for the browser.
    return found ? { file: found.replace(/\.css$/, "") } : null;
  }
  const { css, map, stats } = sass.renderSync({
    ...options,
    file,
    data: text,
    indentedSyntax: file.endsWith(".sass"),
    outputStyle: "expanded",
    sourceMap: `${file}.map`,
    outFile: file,
    omitSourceMapUrl: true,
    includePaths,
    importer: [options.importer ?? [], importer].flat(),
  });
  const loadedUrls = [file, ...stats.includedFiles].map((path) => pathToFileURL(path));
  return { css: String(css).replace(/^\ufeff/, ""), loadedUrls, sourceMap: map && String(map) };
}

/** Sass leaves a URL as it was written, though it is meant from the partial that holds it. */
async function rebase({ css, sourceMap }: SassResult, file: string): Promise<string> {
  if (!sourceMap) return css;
  const { TraceMap, originalPositionFor } = await import("@jridgewell/trace-mapping");
  const map = new TraceMap(sourceMap, pathToFileURL(file).href);
  let line = 1;
  let lineStart = 0;
  return replaceUrls(css, (path, offset) => {
    for (let end; (end = css.indexOf("\n", lineStart)) >= 0 && end < offset; line++) lineStart = end + 1;
    // The value may come from a variable in one file, and the declaration from a mixin in another.
    const columns = [offset - lineStart, css.slice(lineStart, offset).search(/\S|$/)];
    for (const column of columns) {
      const origin = originalPositionFor(map, { line, column }).source;
      const target = origin?.startsWith("file:") && resolve(dirname(fileURLToPath(origin)), decodeLeniently(path));
      if (target && existsSync(target)) return `./${relative(dirname(file), target).replaceAll(sep, "/")}`;
    }
  });
}

/**
 * What both bundles ask of esbuild, and its errors in our form.
 * @module
 */
import { existsSync } from "node:fs";
import { join } from "node:path";
import {
  build,
  type BuildFailure,
  type BuildOptions,
  type Message,
  type Metafile,
  type OutputFile,
  type Plugin,
} from "esbuild";
import { imageFlags } from "../../shared/config/images.ts";
import type { BuildFlags } from "../../shared/config/settings.ts";
import { nextSays } from "../../shared/next-words.ts";
import { fetchedPlugin } from "../assets/fetched.ts";
import { mediaPlugin } from "../assets/media.ts";
import { setUpPartytown } from "../assets/partytown.ts";
import { urlImportsPlugin } from "../assets/url-imports.ts";
import { wasmPlugin } from "../assets/wasm.ts";
import { codeExtensions } from "../base/paths.ts";
import { Problem } from "../base/problem.ts";
import type { Side } from "../base/side.ts";
import { readText } from "../base/text.ts";
import type { Project } from "../project/project.ts";
import { pastBlankTsconfig, readTsconfig } from "../project/tsconfig.ts";
import { extractedCssPlugin } from "../toolchains/webpack/extracted.ts";
import { inlineLoadersPlugin } from "../toolchains/webpack/inline.ts";
import type { Compilation } from "./compilation.ts";
import { aliasPlugin } from "./plugins/aliases.ts";
import { barrelsPlugin } from "./plugins/barrels.ts";
import { loosePathsPlugin } from "./plugins/loose-paths.ts";
import { ogPlugin } from "./plugins/og.ts";
import { polyfillsPlugin } from "./plugins/polyfills.ts";
import { reactExtrasPlugin } from "./plugins/react-extras.ts";
import { loadSource, sourcePlugin } from "./plugins/source.ts";

function flagsFor(project: Project, side: Side): BuildFlags {
  const { config, files, dev } = project;
  const { basePath, assetPrefix, deploymentId, trailingSlash, crossOrigin, i18n, images, rules } = config.settings;
  const rewrites = rules.beforeFiles.length + rules.afterFiles.length + rules.fallback.length > 0;
  const served = config.output !== "export";
  return {
    browser: side === "browser",
    dev,
    islands: files.islands.length + Object.keys(files.widgets).length > 0,
    hydrates: true,
    merges: true,
    ask: served && (rewrites || rules.redirects.length > 0 || !!files.middleware),
    rewrites: served && rewrites,
    optionalParams: dev || Object.keys(files.pages).some((route) => route.includes("[[")),
    keepSlashes: !!rules.keepSlashes,
    manualBasePath: !!config.raw.experimental?.manualClientBasePath,
    keepsScroll: !!config.raw.experimental?.scrollRestoration,
    version: `${config.settings.nextVersion}.0.0`,
    partytown: setUpPartytown(project),
    images: imageFlags(images),
    traits: config.traits,
    ...{ basePath, assetPrefix, deploymentId, trailingSlash, crossOrigin, i18n },
  };
}

/** The value of `__SKERRY__` as an expression, for precompiled code, into which nothing can be folded. */
export function flagsSource(project: Project, side: Side): string {
  return JSON.stringify(flagsFor(project, side));
}

/** The constants that are folded into one side's code. */
function definesFor(project: Project, side: Side): Record<string, string> {
  const { config, dev } = project;
  const { traits, images, ...flags } = flagsFor(project, side);
  const env = {
    ...config.publicEnv,
    NODE_ENV: dev ? "development" : "production",
    ...config.settings.deploymentId && { NEXT_DEPLOYMENT_ID: config.settings.deploymentId },
    NEXT_RUNTIME: side === "server" ? "nodejs" : "",
  };
  const values = [
    ...Object.entries(flags).map(([name, value]) => [`__SKERRY__.${name}`, value]),
    ...Object.entries(env).filter(([name]) => /^[A-Za-z_$][\w$]*$/.test(name)).map((
      [name, value],
    ) => [`process.env.${name}`, value]),
    ...Object.entries(traits).map(([name, value]) => [`__SKERRY__.traits.${name}`, value]),
    ...Object.entries(images).map(([name, value]) => [`__SKERRY__.images.${name}`, value]),
    ["process.browser", flags.browser],
    ["module.hot", undefined],
    // A UMD module would hand itself to an AMD loader that the page has, such as Monaco's, and export nothing.
    ["define", undefined],
    ...Object.entries({ ...config.raw.compiler?.define, ...side === "server" && config.raw.compiler?.defineServer }),
  ];
  const defines = Object.fromEntries(values.map(([name, value]) => [name, JSON.stringify(value) ?? "undefined"]));
  // webpack supplies these in a browser, and packages count on it.
  const supplied = { global: "globalThis", __dirname: '"/"', __filename: '"/index.js"' };
  return side === "browser" ? { ...defines, ...supplied } : defines;
}

/** The options that both sides share. `plugins` come after ours for styles, media and aliases, and before sources. */
export function baseOptions(compilation: Compilation, side: Side, plugins: Plugin[]): BuildOptions {
  const { project, styles } = compilation;
  readTsconfig(project);
  const options: BuildOptions = {
    absWorkingDir: project.root,
    ...project.config.tsconfigPath ? { tsconfig: project.config.tsconfigPath } : pastBlankTsconfig(project.root),
    bundle: true,
    splitting: true,
    format: "esm",
    metafile: true,
    charset: "utf8",
    logLevel: "silent",
    legalComments: "eof",
    jsx: "automatic",
    loader: { ".js": "jsx" },
    resolveExtensions: [...codeExtensions(project.config.traits), ".cjs", ".json", ".mdx"],
    define: definesFor(project, side),
    plugins: [
      extractedCssPlugin(project, styles, side),
      inlineLoadersPlugin(project, side),
      ...project.config.raw.experimental?.urlImports ? [urlImportsPlugin(project)] : [],
      styles.plugin,
      mediaPlugin(project),
      wasmPlugin(project, side),
      ...side === "server" ? [fetchedPlugin(), ogPlugin(project)] : [],
      ...side === "browser" && !project.dev ? [reactExtrasPlugin()] : [],
      aliasPlugin(project, side),
      ...side === "browser" ? [polyfillsPlugin()] : [],
      barrelsPlugin(project),
      ...plugins,
      loosePathsPlugin(),
      sourcePlugin(compilation, side),
    ],
  };
  return project.webpack?.[side].extend(options, (file, issuer) => loadSource(compilation, file, side, issuer)) ??
    options;
}

/** Runs esbuild. Its first error becomes a `Problem`, unless webpack would only have warned. */
export async function runEsbuild(
  project: Project,
  options: BuildOptions,
): Promise<{ metafile: Metafile; outputFiles: OutputFile[] }> {
  for (let { plugins } = options, attempt = 1;; attempt++) {
    try {
      const { metafile, outputFiles = [] } = await build({ ...options, plugins });
      return { metafile: metafile!, outputFiles };
    } catch (error) {
      const { errors } = error as BuildFailure;
      if (!errors?.length) throw error;
      const { tolerating } = await import("./tolerated-errors.ts");
      // Mending one mistake can uncover another, but one that cannot be mended must not loop.
      plugins = attempt < 4 ? tolerating(project, plugins ?? [], errors) : undefined;
      if (!plugins) throw problemOf(errors.find((message) => !isTolerated(message)) ?? errors[0], project);
    }
  }
}

/** Whether an error is of a kind that `tolerated-errors.ts` mends. */
export function isTolerated({ text }: Message): boolean {
  return /^No matching export|because it is a constant$/.test(text);
}

/** The error for one of esbuild's messages. */
export function problemOf({ text, location, detail, notes }: Message, project: Project): Error {
  if (detail instanceof Error) return detail;
  const missing = /^Could not resolve "(.+)"/.exec(text)?.[1];
  let reason = text.includes("\n") ? text : `${text}.\n${notes[0]?.text || "Correct the code here."}`;
  if (missing) {
    const name = /^(@[\w.-]+\/)?\w[\w.-]*/.exec(missing)?.[0];
    reason = `cannot find "${missing}".\n${
      name ? `Install it with \`npm install ${name}\`, or correct the path.` : "Correct the path, or create the file."
    }${nextSays(`Module not found: Can't resolve '${missing}'`)}`;
  }
  if (!location) return new Problem(reason);
  const file = join(project.root, location.file);
  const source = existsSync(file) ? readText(file, location.file) : undefined;
  return new Problem(reason, { file: location.file, line: location.line, column: location.column + 1, source });
}

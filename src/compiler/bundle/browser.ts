/**
 * The browser's bundle: one entry for each page that hydrates and for each island, and the few that start the rest.
 * @module
 */
import { basename, extname, join, relative, sep } from "node:path";
import type { BuildOptions, Metafile, OutputFile } from "esbuild";
import { ownFile, quote } from "../base/paths.ts";
import { readText } from "../base/text.ts";
import type { Project } from "../project/project.ts";
import type { Compilation } from "./compilation.ts";
import { baseOptions, runEsbuild } from "./esbuild.ts";
import { BUFFER, PROCESS, usesBuffer, usesProcess } from "./node-globals.ts";
import { builtInsPlugin, checkBuiltIns } from "./plugins/built-ins.ts";
import { chunkingPlugin } from "./plugins/chunking.ts";
import { withoutDeadImports } from "./plugins/dead-imports.ts";
import { GENERATED, generatedPlugin } from "./plugins/generated.ts";
import { appFile } from "./server.ts";

/** What needs code in a browser. */
export interface BrowserEntries {
  /** The routes of pages that hydrate. */
  pages: string[];
  /** The files of islands. */
  islands: string[];
  /** Whether any page has its HTML merged by the router. */
  merged: boolean;
}

/** The finished bundle. Its files have been added to the project's assets. */
export interface BrowserBundle {
  metafile: Metafile;
  /** The chunk of an entry or of a lazily imported file, then all that it imports. Empty for any other file. */
  scriptsOf(file: string): string[];
}

/** The entries that belong to no page. */
export const BOOT = {
  links: ownFile("browser/links.ts"),
  islands: ownFile("browser/islands/index.ts"),
  merge: ownFile("browser/merge/index.ts"),
};

/** The name by which a page's entry is known to `scriptsOf`. */
export function pageEntry(route: string): string {
  return `${GENERATED}${route}`;
}

function pageEntrySource(project: Project, route: string): string {
  // The line is in every page's entry, and only the document's first page has no router yet.
  const vitals = project.files.app && /export[^;=(]+\breportWebVitals\b/.test(readText(project.files.app))
    ? `import { reportWebVitals } from ${quote(project.files.app)};
import { watchWebVitals } from ${quote(ownFile("page/web-vitals.ts"))};
if (!self.__NEXT_DATA__?.page) watchWebVitals(reportWebVitals);\n`
    : "";
  const first = project.files.clientInstrumentation ? `import ${quote(project.files.clientInstrumentation)};\n` : "";
  return `${first}${vitals}import { definePage } from ${quote(ownFile("browser/page/define.ts"))};
import App from ${quote(appFile(project))};
import Page from ${quote(project.files.pages[route])};
export default definePage(App, Page);`;
}

/** Bundles the entries. */
export async function bundleBrowser(compilation: Compilation, entries: BrowserEntries): Promise<BrowserBundle> {
  const { project } = compilation;
  const options = browserOptions(compilation, entries);
  let { metafile, outputFiles } = await runEsbuild(project, options);
  // devalue, which has a chunk of its own, looks before it uses either global.
  const uses = (needs: (code: string) => boolean, { path, text }: OutputFile) =>
    path.endsWith(".js") && needs(text) &&
    !Object.keys(metafile.outputs[project.nameOf(path)].inputs).some((input) => input.includes("/devalue/"));
  const needsBuffer = outputFiles.some((file) => uses(usesBuffer, file));
  const pruning = withoutDeadImports(metafile);
  if (needsBuffer || pruning) {
    ({ metafile, outputFiles } = await runEsbuild(project, {
      ...options,
      plugins: pruning ? [pruning, ...options.plugins!] : options.plugins,
      inject: needsBuffer ? [BUFFER] : options.inject,
    }));
  }
  checkBuiltIns(metafile, project);

  const nameOf = (path: string) => relative(options.outdir!, path).replaceAll(sep, "/");
  const empty = emptyChunks(metafile);
  const importOfEmpty = new RegExp(`import"\\./(${[...empty].map((path) => basename(path)).join("|")})";`, "g");
  for (const file of outputFiles) {
    if (empty.has(project.nameOf(file.path))) continue;
    // Spaces keep source maps right.
    const text = file.text.replace(importOfEmpty, (found) => options.sourcemap ? " ".repeat(found.length) : "");
    project.assets.files.set(nameOf(file.path), uses(usesProcess, file) ? PROCESS + text : text);
  }
  const chunks = new Map(Object.entries(metafile.outputs).map(([path, { entryPoint }]) => [entryPoint, path]));
  return {
    metafile,
    scriptsOf(file): string[] {
      const first = chunks.get(file.startsWith(GENERATED) ? file : project.nameOf(file));
      const reached = new Set(first ? [first] : []);
      for (const path of reached) {
        for (const { path: next, kind, external } of metafile.outputs[path].imports) {
          if (kind === "import-statement" && !external && !empty.has(next)) reached.add(next);
        }
      }
      return [...reached].map((path) => nameOf(join(project.root, path)));
    },
  };
}

// Modules that only re-export leave a chunk with nothing in it, which would still cost a request.
function emptyChunks({ outputs }: Metafile): Set<string> {
  const isEmpty = ({ entryPoint, inputs, imports, exports }: Metafile["outputs"][string]) =>
    !entryPoint && !exports.length && !imports.length &&
    Object.values(inputs).every(({ bytesInOutput }) => !bytesInOutput);
  return new Set(Object.keys(outputs).filter((path) => path.endsWith(".js") && isEmpty(outputs[path])));
}

/** esbuild's options for these entries. */
export function browserOptions(compilation: Compilation, { pages, islands, merged }: BrowserEntries): BuildOptions {
  const { project } = compilation;
  const plain = (name: string) => name.replace(/[^\w/-]+/g, "_");
  const boot = [...merged ? ["links", "merge"] as const : [], ...islands.length ? ["islands"] as const : []];
  const generated = Object.fromEntries(pages.map((route) => [route, pageEntrySource(project, route)]));
  return {
    ...baseOptions(compilation, "browser", [
      generatedPlugin(project, generated),
      builtInsPlugin(project),
      chunkingPlugin(),
    ]),
    entryPoints: [
      ...pages.map((route) => ({
        in: pageEntry(route),
        out: `chunks/${plain(route.slice(1).replaceAll("/", "-")) || "index"}`,
      })),
      ...islands.map((file) => ({ in: file, out: `chunks/${plain(basename(file, extname(file)))}` })),
      ...boot.map((name) => ({ in: BOOT[name], out: `chunks/${name}` })),
    ],
    outdir: join(project.root, "_next", "static"),
    write: false,
    entryNames: "[dir]/[name]-[hash]",
    chunkNames: "chunks/[hash]",
    platform: "browser",
    target: "es2020",
    mainFields: ["browser", "module", "main"],
    // A module that awaits at its top has no older form, and runs wherever it did under Next.js.
    supported: { "top-level-await": true },
    minify: true,
    sourcemap: project.config.productionBrowserSourceMaps && "linked",
  };
}

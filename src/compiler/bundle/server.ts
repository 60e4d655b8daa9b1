/**
 * The server's bundle: the app and our server code together, with each route loaded when it is first needed.
 * @module
 */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { BuildOptions, Metafile, Plugin } from "esbuild";
import { ownFile, quote } from "../base/paths.ts";
import type { Project } from "../project/project.ts";
import type { Compilation } from "./compilation.ts";
import { baseOptions, flagsSource, runEsbuild } from "./esbuild.ts";
import { aliasFor } from "./plugins/aliases.ts";
import { cloudflarePlugin } from "./plugins/cloudflare.ts";
import { withBoundaries } from "./plugins/boundaries.ts";
import { externalsPlugin } from "./plugins/externals.ts";
import { GENERATED, generatedPlugin } from "./plugins/generated.ts";
import { FOR_CORE, serverCore, serverCorePlugin, sourceForCore } from "./server-core.ts";

/** What kind of server bundle to make. */
export interface ServerOptions {
  outdir: string;
  /** Bundle installed packages too. */
  selfContained?: boolean;
  worker?: boolean;
  /** Plugins that come before the one that leaves packages out. */
  plugins?: Plugin[];
}

/** Until Node 21 a server had no `navigator`. Code of that time takes one to mean a browser, or sets up its own. */
const OWN_NAVIGATOR = Object.fromEntries(
  ["navigator", "global.navigator", "globalThis.navigator"].map((name) => [name, "globalThis.__appNavigator"]),
);

/** The file of the app's `_app`, which may be ours. */
export function appFile({ files, config }: Project): string {
  return files.app ?? aliasFor("next/defaults/app", "server", config.traits)!;
}

/** The source of the `modules` export, for these routes or for all. */
export function modulesSource(project: Project, routes?: string[]): string {
  const { pages, apis, document, middleware, instrumentation, widgets } = project.files;
  const loader = (file?: string) => file ? `() => import(${quote(file)})` : "undefined";
  const table = (files: Record<string, string | undefined>) =>
    `{\n${
      Object.entries(files).filter(([, file]) => file).map(([name, file]) => `  ${quote(name)}: ${loader(file)},\n`)
        .join("")
    }}`;
  const chosen = Object.fromEntries(
    Object.entries({ ...pages, ...apis }).filter(([route]) => routes?.includes(route) ?? true),
  );
  return `export const modules = {
routes: ${table({ "/_app": appFile(project), "/_document": document, ...chosen })},
widgets: ${table(widgets)},
middleware: ${loader(middleware)},
instrumentation: ${loader(instrumentation)},
};`;
}

/** esbuild's options for a server bundle with these entries, each given as its source. */
export function serverOptions(
  compilation: Compilation,
  entries: Record<string, string>,
  options: ServerOptions,
): BuildOptions {
  const { project } = compilation;
  const { outdir, selfContained, worker, plugins = [] } = options;
  const externals = selfContained || worker ? [] : [externalsPlugin(project, outdir)];
  const base = baseOptions(compilation, "server", [
    generatedPlugin(project, entries),
    cloudflarePlugin(project, !!worker),
    ...plugins,
    ...externals,
  ]);
  const paths = worker
    ? { __dirname: '"/"', __filename: '"/worker.js"' }
    : { __dirname: "import.meta.dirname", __filename: "import.meta.filename" };
  const predatesNavigator = !worker && project.config.traits.serverLacksNavigator;
  return {
    ...withBoundaries(base, compilation.boundaries, "server"),
    entryPoints: Object.keys(entries).map((name) => ({ in: GENERATED + name, out: name })),
    outdir,
    outExtension: { ".js": ".mjs" },
    // Externals are named relative to one folder, so all chunks lie in it.
    chunkNames: "chunk-[hash]",
    platform: "node",
    target: "node20.19",
    mainFields: ["module", "main"],
    conditions: worker ? ["workerd", "worker", "edge-light"] : [],
    sourcemap: "linked",
    sourcesContent: false,
    define: { ...base.define, ...paths, ...predatesNavigator && OWN_NAVIGATOR },
    banner: {
      js: `import { createRequire as __createRequire } from "node:module"; const require = __createRequire(${
        worker ? '"/"' : "import.meta.url"
      });`,
    },
  };
}

/** The source of an entry that has the app's modules and the exports of a module in `src/hosts/`. */
export function serverEntry(project: Project, host: string): string {
  return `export * from ${quote(ownFile(`hosts/${host}`))};
export { inspectPages } from ${quote(ownFile("server/pages/inspect.ts"))};
${modulesSource(project)}`;
}

/** Writes the bundle and our precompiled server code to `outdir`, with `main.mjs` as the entry. */
export async function bundleServer(compilation: Compilation, outdir: string): Promise<Metafile> {
  const { project } = compilation;
  const core = await serverCore();
  const entries = {
    main: serverEntry(project, "bundle.ts"),
    [FOR_CORE]: sourceForCore(core, flagsSource(project, "server")),
  };
  const building = runEsbuild(project, serverOptions(compilation, entries, { outdir, plugins: [serverCorePlugin()] }));
  for (const [name, code] of Object.entries(core.files)) writeFileSync(join(outdir, name), code);
  return (await building).metafile;
}

/**
 * The server's bundle: the app and our server code together, with each route loaded when it is first needed.
 * @module
 */
import type { BuildOptions, Metafile, Plugin } from "esbuild";
import type { Compilation } from "./compilation.ts";
import { baseOptions, runEsbuild } from "./esbuild.ts";
import { ownFile } from "./paths.ts";
import { aliasFor } from "./plugins/aliases.ts";
import { externalsPlugin } from "./plugins/externals.ts";
import { GENERATED, generatedPlugin, quote } from "./plugins/generated.ts";
import type { Project } from "./project.ts";

/** What kind of server bundle to make. */
export interface ServerOptions {
  outdir: string;
  /** The module, by its path in `src/hosts/`, whose exports the entry has. */
  host?: string;
  /** Bundle installed packages too. */
  selfContained?: boolean;
  worker?: boolean;
  /** Code for the end of the entry. */
  footer?: string;
  /** Plugins that come before the one that leaves packages out. */
  plugins?: Plugin[];
}

/** The file of the app's `_app`, which may be ours. */
export function appFile({ files, config }: Project): string {
  return files.app ?? aliasFor("next/defaults/app", "server", config.settings.nextVersion)!;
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

/** esbuild's options for a server bundle whose entry is `entry`. */
export function serverOptions(compilation: Compilation, entry: string, options: ServerOptions): BuildOptions {
  const { project } = compilation;
  const { outdir, selfContained, worker, plugins = [] } = options;
  const externals = selfContained || worker ? [] : [externalsPlugin(project, outdir)];
  const base = baseOptions(compilation, "server", [
    generatedPlugin(project, { main: entry }),
    ...plugins,
    ...externals,
  ]);
  const paths = worker
    ? { __dirname: '"/"', __filename: '"/worker.js"' }
    : { __dirname: "import.meta.dirname", __filename: "import.meta.filename" };
  return {
    ...base,
    entryPoints: { main: `${GENERATED}main` },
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
    define: { ...base.define, ...paths },
    banner: {
      js: `import { createRequire as __createRequire } from "node:module"; const require = __createRequire(${
        worker ? '"/"' : "import.meta.url"
      });`,
    },
  };
}

/** Writes the bundle to `outdir`, with `main.mjs` as its entry. */
export async function bundleServer(compilation: Compilation, options: ServerOptions): Promise<Metafile> {
  const entry = `export * from ${quote(ownFile(`hosts/${options.host ?? "bundle.ts"}`))};
export { inspectPages } from ${quote(ownFile("server/pages/inspect.ts"))};
${modulesSource(compilation.project)}
${options.footer ?? ""}`;
  return (await runEsbuild(compilation.project, serverOptions(compilation, entry, options))).metafile;
}

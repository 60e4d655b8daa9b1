/**
 * Our server code, compiled ahead of any build and copied into each. Compiling it again would be a third of a small
 * app's build. It takes Preact, `page/`, `react/` and the `__SKERRY__` constants from the app's bundle, so both have the same.
 * @module
 */
import { basename, join, relative, sep } from "node:path";
import { build, type Plugin } from "esbuild";
import { ownFile, packageRoot, quote } from "../base/paths.ts";
import { precompiled } from "../base/precompiled.ts";

/** The compiled code. */
export interface ServerCore {
  /** By name. They go beside the app's chunks. */
  files: Record<string, string>;
  /** The names that it imports from each module of the app's bundle: a package, or a path inside `src/`. */
  imports: Record<string, string[]>;
}

/** The entry of the app's bundle from which the core imports. */
export const FOR_CORE = "for-skerry";

const ENTRY = "skerry";
/** What the app's bundle imports from the core, by the file that has it. */
const EXPORTS: Record<string, string> = {
  "hosts/bundle.ts": "openBuild, openRenderer",
  "server/pages/inspect.ts": "inspectPages",
  "server/render/template.ts": "block",
  "server/render/dom-server.ts": "default, renderToReadableStream, renderToStaticMarkup, renderToString",
};
const OUTSIDE_IMPORT = /^import (?:\{([^}]*)\} from )?"outside:(.*)";$/gm;

/** The core, from the cache if our source is as it was. */
export async function serverCore(): Promise<ServerCore> {
  const from = {
    sources: ["hosts", "server", "shared", "compiler/bundle/server-core.ts"],
    packages: ["devalue", "hono", "@jridgewell/trace-mapping"],
  };
  return JSON.parse(await precompiled("server", from, async () => JSON.stringify(await compileCore())));
}

/** The source of the entry `FOR_CORE`. `flags` is an expression for the constants. */
export function sourceForCore({ imports }: ServerCore, flags: string): string {
  const lines = Object.entries(imports).map(([from, names]) =>
    `export { ${names} } from ${quote(from.endsWith(".ts") ? ownFile(from) : from)};`
  );
  return [...lines, `export const flags = ${flags};`].join("\n");
}

/** Sends the imports of our server code to the core. */
export function serverCorePlugin(): Plugin {
  const names = new Map(Object.entries(EXPORTS).map(([file, names]) => [ownFile(file), names]));
  const filter = new RegExp(`(${[...names.keys()].map((file) => basename(file)).join("|")})$`);
  return {
    name: "server-core",
    setup(build): void {
      build.onLoad(
        { filter },
        ({ path }) => names.has(path) ? { contents: `export { ${names.get(path)} } from "skerry:core";` } : undefined,
      );
      build.onResolve({ filter: /^skerry:core$/ }, () => ({ path: `./${ENTRY}.mjs`, external: true }));
    },
  };
}

async function compileCore(): Promise<ServerCore> {
  const contents = Object.entries(EXPORTS).map(([file, names]) => `export { ${names} } from ${quote(ownFile(file))};`);
  const { outputFiles } = await build({
    absWorkingDir: packageRoot,
    stdin: { contents: contents.join("\n"), resolveDir: packageRoot },
    outdir: packageRoot,
    entryNames: ENTRY,
    chunkNames: `${ENTRY}-[hash]`,
    outExtension: { ".js": ".mjs" },
    write: false,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20.19",
    charset: "utf8",
    logLevel: "silent",
    tsconfigRaw: {},
    define: { "__SKERRY__.dev": "false" },
    banner: { js: `import { flags as __SKERRY__ } from "./${FOR_CORE}.mjs";` },
    plugins: [outsidePlugin()],
  });
  const core: ServerCore = { files: {}, imports: {} };
  for (const { path, text } of outputFiles) {
    core.files[basename(path)] = text.replace(OUTSIDE_IMPORT, (_, list = "", from) => {
      const names = (list as string).split(",").flatMap((item) => /\w+/.exec(item) ?? []);
      core.imports[from] = [...new Set([...core.imports[from] ?? [], ...names])];
      return `import {${list}} from "./${FOR_CORE}.mjs";`;
    });
  }
  return core;
}

function outsidePlugin(): Plugin {
  return {
    name: "outside",
    setup: (build) =>
      build.onResolve({ filter: /^preact|\.\/(page|react)\// }, ({ path, resolveDir }) => {
        const name = path[0] === "." ? relative(ownFile(""), join(resolveDir, path)).replaceAll(sep, "/") : path;
        return { path: `outside:${name}`, external: true };
      }),
  };
}

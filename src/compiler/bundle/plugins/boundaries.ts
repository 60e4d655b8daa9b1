/**
 * Puts a stand-in between each boundary and its importers, the same on both sides. In a browser the stand-in leaves the
 * boundary's code to an entry of its own.
 * @module
 */
import { dirname } from "node:path";
import type { BuildOptions, Plugin } from "esbuild";
import { escapeRegExp } from "../../base/glob.ts";
import { ownFile, quote } from "../../base/paths.ts";
import type { Side } from "../../base/side.ts";
import { asWritten, NARROWED } from "./barrels.ts";

/** A module whose components may sleep. */
export interface Boundary {
  id: string;
  file: string;
  /** Its exports that are rendered. */
  components: string[];
  /** Those that importers name but no browser uses. */
  unused: string[];
  /** Each with the specifier that the browser's bundle has for it. */
  importers: { file: string; request: string }[];
  /** Whether code around it may look for its DOM as soon as it has been rendered. */
  isExpected?: boolean;
  /** The pages that can render it. */
  routes: string[];
}

/** The prefix of a stand-in's name in a graph. */
export const STAND_IN = "boundary:";

const CODE = "boundary-code";

/** The name of the entry that has a boundary's code. Running it hands that code to the stand-ins. */
export function boundaryEntry(id: string): string {
  return `${CODE}:${id}`;
}

/** These options, with the plugin ahead of every other that resolves. */
export function withBoundaries(options: BuildOptions, boundaries: Boundary[], side: Side): BuildOptions {
  return boundaries.length
    ? { ...options, plugins: [boundariesPlugin(boundaries, side), ...options.plugins!] }
    : options;
}

function boundariesPlugin(boundaries: Boundary[], side: Side): Plugin {
  const byId = new Map(boundaries.map((boundary) => [boundary.id, boundary]));
  const edges = new Map(
    boundaries.flatMap(({ id, importers }) =>
      importers.map(({ file, request }) => [`${file}\0${asWritten(request)}`, id])
    ),
  );
  const specifiers = new Set(
    boundaries.flatMap(({ importers }) => importers.map(({ request }) => escapeRegExp(asWritten(request)))),
  );
  // The module is named as its first importer names it, since each side may resolve that in its own way.
  const load = (write: (boundary: Boundary, from: string) => string) => ({ path }: { path: string }) => {
    const boundary = byId.get(path)!;
    const [{ file, request }] = boundary.importers;
    return { contents: write(boundary, quote(request)), resolveDir: dirname(file) };
  };
  return {
    name: "boundaries",
    setup(build): void {
      build.onResolve({ filter: new RegExp(`^(${NARROWED})?(${[...specifiers].join("|")})($|\\?)`) }, (args) => {
        const id = !args.pluginData && edges.get(`${args.importer}\0${asWritten(args.path)}`);
        return id ? { path: id, namespace: "boundary", sideEffects: side === "server" } : undefined;
      });
      build.onLoad({ filter: /./, namespace: "boundary" }, load(side === "server" ? serverStandIn : browserStandIn));
      build.onResolve(
        { filter: new RegExp(`^${CODE}:`) },
        ({ path }) => ({ path: path.slice(CODE.length + 1), namespace: CODE }),
      );
      build.onLoad({ filter: /./, namespace: CODE }, load(entrySource));
    },
  };
}

function serverStandIn({ id, components, unused }: Boundary, from: string): string {
  return `import * as real from ${from};
import { watched } from ${quote(ownFile("page/rendering/watched.ts"))};
export * from ${from};
${unused.includes("default") ? `export { default } from ${from};` : ""}
${exporting(components, (name) => `watched(${quote(id)}, () => real[${quote(name)}])`)}`;
}

function browserStandIn({ id, components, unused }: Boundary): string {
  return `import { standIn } from ${quote(ownFile("browser/waking/stand-in.ts"))};
${
    exporting([...components, ...unused], (_, at) =>
      at < components.length ? `standIn(${quote(id)}, ${at})` : "void 0")
  }`;
}

// Through the namespace, an export that the module lacks is undefined, as it is under webpack.
function entrySource({ id, components }: Boundary, from: string): string {
  return `import { supply } from ${quote(ownFile("browser/waking/code.ts"))};
import * as real from ${from};
supply(${quote(id)}, [${components.map((name) => `real[${quote(name)}]`)}]);`;
}

function exporting(names: string[], valueOf: (name: string, at: number) => string): string {
  return names.map((name, at) => `const c${at} = ${valueOf(name, at)}; export { c${at} as ${quote(name)} };`).join(
    "\n",
  );
}

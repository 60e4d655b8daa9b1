/**
 * What each route's JavaScript is made of.
 * @module
 */
import { join, relative, resolve, sep } from "node:path";
import { gzipSync } from "node:zlib";
import type { Build } from "../../compiler/build.ts";
import { isOwnFile, ownFile } from "../../compiler/base/paths.ts";
import { scriptsOfRoute } from "../explain/weights.ts";

/** A source file's share of a chunk. */
export interface Part {
  owner: "app" | "package" | "skerry";
  /** Its package, or its top folder in the app. */
  group: string;
  /** Its path inside the group. */
  name: string;
  /** Minified. */
  bytes: number;
}

/** One script. */
export interface Chunk {
  gzipped: number;
  parts: Part[];
}

/** The treemap's data. */
export interface Report {
  chunks: Record<string, Chunk>;
  /** `first` are the chunks of a first visit, and `later` those of its boundaries and its `import()`s. */
  routes: { route: string; mode: string; first: string[]; later: string[] }[];
}

/** Reads the report from a finished build. */
export function reportOf(build: Build): Report {
  const { project, browser, manifest } = build;
  const base = join(project.root, "_next", "static");
  const nameOf = (path: string) => relative(base, resolve(project.root, path)).replaceAll(sep, "/");
  const outputs = new Map(Object.entries(browser.metafile.outputs).map(([path, output]) => [nameOf(path), output]));
  const chunks: Report["chunks"] = {};
  for (const [name, { inputs }] of outputs) {
    const content = project.assets.files.get(name);
    if (content === undefined || !name.endsWith(".js")) continue;
    const parts = Object.entries(inputs).filter(([, { bytesInOutput }]) => bytesInOutput > 0)
      .map(([input, { bytesInOutput }]) => ({ ...placeOf(input, project.root), bytes: bytesInOutput }));
    chunks[name] = { gzipped: gzipSync(content).length, parts };
  }

  // Our own code can load every feature lazily, which says nothing about the route.
  const isOurs = (name: string) => isOwnFile(resolve(project.root, outputs.get(name)?.entryPoint ?? "."));
  const routes = Object.keys(manifest.pages).filter((route) => route !== "/_error").sort().map((route) => {
    const first = scriptsOfRoute(build, route);
    const parts = Object.values(manifest.pages[route].waking?.boundaries ?? {}).flatMap(({ scripts }) => scripts);
    const reached = new Set([...first, ...parts]);
    for (const name of reached) {
      const next = outputs.get(name)!.imports.map(({ path }) => nameOf(path));
      for (const other of next) if (chunks[other] && !isOurs(other)) reached.add(other);
    }
    return { route, mode: manifest.pages[route].mode, first, later: [...reached].slice(first.length) };
  });
  return { chunks, routes };
}

function placeOf(input: string, root: string): Omit<Part, "bytes"> {
  const file = resolve(root, input.replace(/\?.*/, ""));
  if (/^[\w-]{2,}:/.test(input)) return { owner: "skerry", group: "skerry", name: input };
  if (isOwnFile(file)) {
    return { owner: "skerry", group: "skerry", name: relative(ownFile(""), file).replaceAll(sep, "/") };
  }
  const [, group, name] = /^.*node_modules\/((?:@[^/]+\/)?[^/]+)\/(.*)/.exec(input) ?? [];
  if (group) return { owner: /^@?preact(\/|$)/.test(group) ? "skerry" : "package", group, name };
  const [, folder = ".", rest] = /^(?:((?:\.\.\/)*(?:src\/)?[^/]+)\/)?(.*)/.exec(input)!;
  return { owner: "app", group: `${folder}/`, name: rest };
}

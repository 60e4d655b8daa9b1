/**
 * Makes few files of esbuild's many chunks. It makes one for each set of entries that share a module, however small,
 * and each costs a request. Small ones, and as many more as a page has too many of, move into their importers.
 * @module
 */
import { posix } from "node:path";
import type { Metafile } from "esbuild";
import { shortHash } from "../../base/hash.ts";
import { type Inliner, inlinerOf, TABLE, takingFrom } from "./inline.ts";

type Outputs = Metafile["outputs"];
type HasRun = (piece: string, path: string, pieces: Map<string, unknown>) => boolean;

/** Under this many bytes, a chunk is cheaper to repeat than to request. */
const SMALL = 2400;
/** The same for a part of an entry that is to be one file. */
const SMALL_FOR_ONE_FILE = 12_000;
/** Beyond this many bytes, gzip sees little of one part from the other, and a file is worth caching by itself. */
const GAINS_BY_JOINING = 48_000;
/** For one entry. A page's HTML names at most ten scripts, and this leaves some for its lazy parts. */
const MOST_FILES = 6;
/** What it costs that pages no longer share a chunk, beside what a second copy on one page costs. */
const COST_OF_NOT_SHARING = 0.3;

/** Scripts by path, and what esbuild says of them. */
export interface Chunks {
  texts: Map<string, string>;
  outputs: Outputs;
}

/** What the caller knows about the entries, which it names by their paths. */
export interface Loading {
  /** For an entry that we load ourselves, the entries of which one has run by then. */
  after: Map<string, string[]>;
  /** Those that a document may name itself, whatever else imports them. */
  first: string[];
  /** Those that are to be one file each. */
  single: string[];
}

/** Merges the chunks. */
export function mergeChunks(drafted: Chunks, { after, first, single }: Loading): Chunks {
  const { texts, outputs } = withoutIdleHelpers(drafted);
  const closure = closures(outputs, ["import-statement"]);
  const loaders = new Map(after);
  for (const [path, { imports }] of Object.entries(outputs)) {
    for (const { path: target, kind } of imports) {
      if (kind === "dynamic-import" && !first.includes(target)) {
        loaders.set(target, [...loaders.get(target) ?? [], path]);
      }
    }
  }
  /** Whether a piece has run by the time that a file does, if these chunks are pieces. */
  const hasRun: HasRun = (piece, path, pieces) =>
    [...closure(path)].some((other) => other !== path && !pieces.has(other) && closure(other).has(piece)) ||
    !!loaders.get(path)?.every((loader) => closure(loader).has(piece));
  const wanted = new Set(single.flatMap((path) => [...closure(path)]));
  const inliners = chooseInlined({ texts, outputs }, { closure, hasRun, wanted });
  const pathOf = (from: string, specifier: string) => posix.join(posix.dirname(from), specifier);
  const pieces = new Map(
    [...inliners].map(([path, inliner]) => [path, inliner.write((specifier) => inliners.get(pathOf(path, specifier)))]),
  );

  const merged: Chunks = { texts: new Map(), outputs: {} };
  const held = new Map<string, string[]>();
  for (const [path, text] of texts) {
    if (pieces.has(path)) continue;
    const inside = [...closure(path)].filter((other) => pieces.has(other) && !hasRun(other, path, pieces));
    let head = "";
    let taken = "";
    const body = text.replace(/^(import(\{[^}]*\}from)?"[^"]*";)+/, (all) => {
      for (const [line, list = "", specifier] of all.matchAll(/import(?:\{([^}]*)\}from)?"([^"]*)";/g)) {
        const inliner = inliners.get(pathOf(path, specifier));
        if (inliner) taken += takingFrom(specifier, list, inliner);
        else head += line;
      }
      return "";
    });
    // A piece that has run already may have been the only way to a module that this one needs.
    const modules = [...closure(path)].filter((other) => other !== path && !pieces.has(other));
    const code = inside.map((piece) => pieces.get(piece)!.code).join("") + taken;
    head += inside.map((piece) => pieces.get(piece)!.imports).join("");
    merged.texts.set(path, head + (code && TABLE + code) + body);
    held.set(path, inside);
    merged.outputs[path] = {
      ...outputs[path],
      inputs: Object.assign({}, ...[...inside, path].map((part) => outputs[part].inputs)),
      imports: [
        ...modules.map((other) => ({ path: other, kind: "import-statement" as const })),
        ...[...inside, path].flatMap((part) => outputs[part].imports).filter(({ kind }) => kind !== "import-statement"),
      ],
    };
  }
  return renamed(merged, held);
}

/** esbuild's helpers for CommonJS have a chunk with no module in it, which every entry imports whether it needs it or not. */
function withoutIdleHelpers({ texts, outputs }: Chunks): Chunks {
  const result: Chunks = { texts: new Map(texts), outputs: { ...outputs } };
  const helpers = [...texts.keys()].filter((path) =>
    !outputs[path].entryPoint && !Object.keys(outputs[path].inputs).length
  );
  for (const helper of helpers) {
    const idle = `import"./${posix.basename(helper)}";`;
    for (const [path, text] of result.texts) {
      if (!text.includes(idle)) continue;
      const output = result.outputs[path];
      result.texts.set(path, text.replace(idle, ""));
      result.outputs[path] = { ...output, imports: output.imports.filter((edge) => edge.path !== helper) };
    }
  }
  return result;
}

/** For a path, all that it leads to by these kinds of import, each after what it imports and itself last. */
function closures(outputs: Outputs, kinds: string[]): (path: string) => Set<string> {
  const known = new Map<string, Set<string>>();
  return (start) => {
    if (!known.has(start)) {
      const [seen, order] = [new Set<string>(), new Set<string>()];
      (function visit(path: string): void {
        if (!outputs[path] || seen.size === seen.add(path).size) return;
        for (const next of outputs[path].imports) if (kinds.includes(next.kind)) visit(next.path);
        order.add(path);
      })(start);
      known.set(start, order);
    }
    return known.get(start)!;
  };
}

function chooseInlined(
  { texts, outputs }: Chunks,
  { closure, hasRun, wanted }: { closure(path: string): Set<string>; hasRun: HasRun; wanted: Set<string> },
): Map<string, Inliner> {
  const inliners = new Map<string, Inliner>();
  const lazy = Object.values(outputs).flatMap(({ imports }) => imports.filter(({ kind }) => kind === "dynamic-import"));
  const entries = [...texts.keys()].filter((path) => outputs[path].entryPoint).concat(lazy.map(({ path }) => path));
  const fixed = new Set(entries);
  function inline(path: string): void {
    const inliner = inlinerOf(path, texts.get(path)!);
    if (inliner) inliners.set(path, inliner);
    else fixed.add(path);
  }
  for (const [path, text] of texts) {
    if (text.length < (wanted.has(path) ? SMALL_FOR_ONE_FILE : SMALL) && !fixed.has(path)) inline(path);
  }

  for (const entry of entries) {
    while (true) {
      const files = [...closure(entry)].filter((path) => !inliners.has(path));
      const copies = (path: string) => files.filter((other) => closure(other).has(path)).length - 2;
      const cost = (path: string) => texts.get(path)!.length * (COST_OF_NOT_SHARING + copies(path));
      const movable = files.length > MOST_FILES ? files.filter((path) => !fixed.has(path)) : [];
      if (!movable.length) break;
      inline(movable.map((path) => ({ path, cost: cost(path) })).reduce((a, b) => b.cost < a.cost ? b : a).path);
    }
  }

  // Two files that always load together compress better as one.
  for (const [path, text] of texts) {
    if (fixed.has(path) || inliners.has(path) || text.length > GAINS_BY_JOINING) continue;
    const pieces = new Map<string, unknown>(inliners).set(path, true);
    const hosts = [...texts.keys()].filter((other) =>
      !pieces.has(other) && closure(other).has(path) && !hasRun(path, other, pieces)
    );
    if (hosts.length === 1 && texts.get(hosts[0])!.length <= GAINS_BY_JOINING) inline(path);
  }
  return inliners;
}

/** A file's name is a hash of its content, which has changed if it, or a file that it names, has gained pieces. */
function renamed({ texts, outputs }: Chunks, held: Map<string, string[]>): Chunks {
  const closure = closures(outputs, ["import-statement", "dynamic-import"]);
  const digests = new Map([...texts].map(([path, text]) => [path, shortHash(text + held.get(path))]));
  const names = new Map([...texts.keys()].map((path) => {
    const hash = shortHash([...closure(path)].map((other) => digests.get(other)).join()).toUpperCase();
    return [posix.basename(path), posix.basename(path).replace(/\w{8}\.js$/, `${hash}.js`)];
  }));
  const rename = (path: string) => path.replace(/[^/]+$/, (name) => names.get(name) ?? name);
  const result: Chunks = { texts: new Map(), outputs: {} };
  for (const [path, text] of texts) {
    result.texts.set(rename(path), text.replace(/(?<="\.\/)[^"/]*\w{8}\.js(?=")/g, rename));
    const imports = outputs[path].imports.map((edge) => ({ ...edge, path: rename(edge.path) }));
    result.outputs[rename(path)] = { ...outputs[path], imports };
  }
  return result;
}

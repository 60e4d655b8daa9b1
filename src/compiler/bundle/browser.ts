/**
 * Makes the browser's bundle.
 * @module
 */
import { basename } from "node:path";
import type { Metafile, OutputFile } from "esbuild";
import { isOwnFile } from "../base/paths.ts";
import { BOOT, type BrowserEntries, browserOptions, pageEntry } from "./browser-entries.ts";
import { withoutEmptyChunks } from "./chunks/empty.ts";
import { type Chunks, mergeChunks } from "./chunks/merge.ts";
import type { Compilation } from "./compilation.ts";
import { markImports } from "./deployment.ts";
import { runEsbuild } from "./esbuild.ts";
import { fileOf } from "./graph.ts";
import { BUFFER, namesBuffer, PROCESS, usesBuffer, usesProcess } from "./node-globals.ts";
import { boundaryEntry } from "./plugins/boundaries.ts";
import { checkBuiltIns } from "./plugins/built-ins.ts";
import { withoutDeadImports } from "./plugins/dead-imports.ts";
import { innerBarrelsPlugin } from "./plugins/inner-barrels.ts";

/** What esbuild made of some entries. */
export interface BrowserDraft {
  entries: BrowserEntries;
  /** Whether Node's global `Buffer` was supplied. */
  hasBuffer: boolean;
  metafile: Metafile;
  outputFiles: OutputFile[];
}

/** The finished bundle. Its files have been added to the project's assets. */
export interface BrowserBundle {
  metafile: Metafile;
  /** The chunk of an entry or of a lazily imported file, then all that it imports. Empty for any other file. */
  scriptsOf(file: string): string[];
  /** The scripts of the `import()`s in the app's own code that an entry loads. */
  lazyScriptsOf(entry: string): string[];
  /** The modules whose code an entry loads, or with none those of the whole bundle. */
  filesOf(entry?: string): string[];
}

/** Runs esbuild on the entries, and again if the result shows what to add or to leave out. */
export async function draftBrowser(
  compilation: Compilation,
  entries: BrowserEntries,
  earlier?: BrowserDraft,
): Promise<BrowserDraft> {
  const { project } = compilation;
  const options = browserOptions(compilation, entries);
  const narrowing = earlier && innerBarrelsPlugin(project, earlier.metafile);
  if (narrowing) options.plugins!.unshift(narrowing);
  const withBuffer = [...options.entryPoints as [], { in: BUFFER, out: "chunks/buffer" }];
  const run = async (hasBuffer: boolean, plugins = options.plugins) => ({
    entries,
    hasBuffer,
    ...await runEsbuild(project, { ...options, plugins, ...hasBuffer && { entryPoints: withBuffer } }),
  });
  const draft = await run(!!earlier?.hasBuffer);
  const lacksBuffer = !draft.hasBuffer &&
    draft.outputFiles.some(({ path, text }) =>
      usesGlobal(usesBuffer, text, draft.metafile.outputs[project.nameOf(path)])
    );
  const pruning = withoutDeadImports(draft.metafile);
  return lacksBuffer || pruning
    ? run(lacksBuffer || draft.hasBuffer, pruning && [pruning, ...options.plugins!])
    : draft;
}

// devalue, which has a chunk of its own, looks before it uses either global.
function usesGlobal(uses: (code: string) => boolean, text: string, output: Metafile["outputs"][string]): boolean {
  const inputs = Object.keys(output.inputs);
  return inputs.length > 0 && uses(text) && !inputs.some((input) => input.includes("/devalue/"));
}

/** esbuild's `inject` would make every entry load it, since every file then imports it. */
function supplyBuffer({ texts, outputs }: Chunks, buffer: string): void {
  const own = [buffer, ...outputs[buffer].imports.map(({ path }) => path)];
  for (const [path, text] of texts) {
    if (own.includes(path) || !usesGlobal(namesBuffer, text, outputs[path])) continue;
    texts.set(path, `import{Buffer}from"./${basename(buffer)}";${text}`);
    outputs[path].imports.push({ path: buffer, kind: "import-statement" });
  }
}

/** Drafts that were made before the pages' modes were known. */
export interface Drafts {
  /** With nothing asleep. */
  survey?: BrowserDraft;
  /** The same entries with the boundaries. */
  ahead?: Promise<BrowserDraft | void>;
}

/** Begins the draft that most apps end up with, so that it is made beside the server's bundle. */
export function draftAhead(compilation: Compilation, survey?: BrowserDraft): Drafts {
  if (!survey || !compilation.boundaries.length) return { survey, ahead: Promise.resolve(survey) };
  return { survey, ahead: draftBrowser(compilation, survey.entries, survey).catch(() => {}) };
}

function isSameBundle({ boundaries }: Compilation, ...both: [BrowserEntries, BrowserEntries]): boolean {
  const [one, other] = both.map(({ pages, whole = [], islands, merged }) => {
    const awake = whole.filter((route) => boundaries.some(({ routes }) => routes.includes(route)));
    return JSON.stringify([pages.toSorted(), pages.length > whole.length, awake.sort(), islands, merged]);
  });
  return one === other;
}

/** Bundles the entries, unless a draft has the same, and adds the files to the project's assets. */
export async function bundleBrowser(
  compilation: Compilation,
  entries: BrowserEntries,
  { survey, ahead }: Drafts = {},
): Promise<BrowserBundle> {
  const { project, boundaries } = compilation;
  const early = await ahead;
  const { metafile, outputFiles } = early && isSameBundle(compilation, early.entries, entries)
    ? early
    : await draftBrowser(compilation, entries, survey);
  checkBuiltIns(metafile, project);

  const nameOf = (path: string) => path.slice("_next/static/".length);
  const drafted: Chunks = { texts: new Map(), outputs: metafile.outputs };
  for (const { path, text } of outputFiles) {
    if (path.endsWith(".js")) drafted.texts.set(project.nameOf(path), text);
    else project.assets.files.set(nameOf(project.nameOf(path)), text);
  }
  const chunkOf = (file: string, { outputs }: Chunks) =>
    byEntry(outputs).get(/^[\w-]{2,}:/.test(file) ? file : project.nameOf(file));
  const buffer = chunkOf(BUFFER, drafted);
  if (buffer) supplyBuffer(drafted, buffer);
  const after = new Map(boundaries.map(({ id, routes }) => [
    chunkOf(boundaryEntry(id), drafted)!,
    routes.flatMap((route) => chunkOf(pageEntry(route), drafted) ?? []),
  ]));
  const chunksOf = (files: string[]) => files.flatMap((file) => chunkOf(file, drafted) ?? []);
  for (const island of chunksOf(entries.islands)) after.set(island, chunksOf([BOOT.islands]));
  const first = chunksOf(Object.values(BOOT));
  const chunks = project.config.productionBrowserSourceMaps
    ? withoutEmptyChunks(drafted)
    : mergeChunks(drafted, { after, first, single: chunksOf([BOOT.loader, BOOT.links]) });
  const { texts, outputs } = chunks;
  for (const [path, text] of texts) {
    project.assets.files.set(nameOf(path), usesGlobal(usesProcess, text, outputs[path]) ? PROCESS + text : text);
  }
  markImports(project);

  function loadedBy(file: string, from: Chunks): string[] {
    const first = chunkOf(file, from);
    const reached = new Set(first ? [first] : []);
    for (const path of reached) {
      for (const { path: next, kind } of from.outputs[path].imports) {
        if (kind === "import-statement" && from.texts.has(next)) reached.add(next);
      }
    }
    return [...reached];
  }
  return {
    metafile: { inputs: metafile.inputs, outputs },
    scriptsOf: (file) => loadedBy(file, chunks).map(nameOf),
    lazyScriptsOf: (entry) =>
      loadedBy(entry, chunks).flatMap((path) => outputs[path].imports).flatMap(({ path, kind }) => {
        const file = kind === "dynamic-import" && outputs[path]?.entryPoint;
        return file && !isOwnFile(fileOf(project.root, file))
          ? loadedBy(fileOf(project.root, file), chunks).map(nameOf)
          : [];
      }),
    filesOf: (file) =>
      (file ? loadedBy(file, drafted) : [...drafted.texts.keys()]).flatMap((path) =>
        Object.entries(drafted.outputs[path].inputs)
      )
        .filter(([, { bytesInOutput }]) => bytesInOutput > 0).map(([input]) => fileOf(project.root, input)),
  };
}

const entryTables = new WeakMap<Chunks["outputs"], Map<string | undefined, string>>();

function byEntry(outputs: Chunks["outputs"]): Map<string | undefined, string> {
  if (!entryTables.has(outputs)) {
    entryTables.set(outputs, new Map(Object.entries(outputs).map(([path, { entryPoint }]) => [entryPoint, path])));
  }
  return entryTables.get(outputs)!;
}

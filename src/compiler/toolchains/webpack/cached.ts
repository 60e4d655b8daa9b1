/**
 * Keeps what loaders give. As in webpack, a loader says what else it read, or that its result may not be kept.
 * @module
 */
import { isDeepStrictEqual } from "node:util";
import { ALL_BELOW } from "../../project/cache/fingerprints.ts";
import { mentionedIn, withImports } from "../../project/cache/inputs.ts";
import type { LoaderUse } from "../../project/webpack-types.ts";
import type { LoaderJob } from "./loader-context.ts";

/** What some loaders made of a file. */
export interface Outcome {
  output: string | Buffer;
  files: string[];
  folders: string[];
  /** The files that they looked for and did not find. */
  missing: string[];
  isCacheable: boolean;
}

/** Runs the loaders, with a context that has been through `watch`. */
type Run = (job: LoaderJob, watch: (context: object) => object) => Promise<Outcome>;

/** Through these a loader does more than return a result, or learns what no key holds. */
const UNSEEN = ["emitFile", "fs", "_compiler", "_compilation", "getResolve", "resolve"];
/** Such an import may take what the first loader left in memory, as Linaria's CSS is. */
const NAMES_LOADER = /(?:import|require)\s*\(?\s*["'][^"'\n]*![^"'\n]*["']/;

/** The side, or "both" if the loaders get the same options on the other, so that one run can serve the two. */
export function sideOf({ project, side, file, query }: LoaderJob, uses: LoaderUse[]): string {
  const other = project.webpack?.[side === "server" ? "browser" : "server"].chainFor(file, query)?.loaders ?? [];
  return uses.every((use) => other.some((twin) => isDeepStrictEqual(use, twin))) ? "both" : side;
}

/** What `run` gives for these bytes, or gave before. `paths` are the loaders' files. */
export async function cachedOutcome(
  job: LoaderJob,
  { uses, paths, bytes }: { uses: LoaderUse[]; paths: string[]; bytes: Buffer },
  run: Run,
): Promise<Pick<Outcome, "output" | "files" | "folders">> {
  const { project, side, file, query } = job;
  if (!job.isByRule) return run(job, (context) => context);
  const hooks = project.webpack?.[side].hooks;
  const wanted = (side: string) => ({
    name: `loaders ${side} ${paths} ${file}${query}`,
    key: [uses, bytes.toString("base64")],
    tool: withImports(paths),
  });
  let fresh: Outcome | undefined;
  const used = new Set<string>();

  async function make(warn: (message: string) => void) {
    fresh = await run({ ...job, project: { ...project, warn } }, (context) => watched(context, used));
    const { output, files, folders, missing, isCacheable } = fresh;
    const isKept = isCacheable && typeof output === "string" && !NAMES_LOADER.test(output) &&
      !UNSEEN.some((name) => used.has(name));
    // A plugin may have told the loader about all the pages, as Nextra's does.
    const told = hooks?.hasPlugins() && file.startsWith(project.files.folder) ? [project.files.folder] : [];
    const inputs = !isKept ? undefined : [
      ...files,
      ...missing,
      ...mentionedIn(bytes.toString(), file, project.root),
      ...[...folders, ...told].map((folder) => folder + ALL_BELOW),
    ];
    return { value: { output: String(output), files, folders, buildInfo: hooks?.moduleOf(file).buildInfo }, inputs };
  }

  // Only running a loader shows whether it asks for its side. If it does, the entry is kept for that side alone.
  const { buildInfo, ...kept } = await project.cache.remember(wanted(`only ${side}`), async (warnOne) => {
    let inputs: string[] | undefined;
    const value = await project.cache.remember(wanted(sideOf(job, uses)), async (warnBoth) => {
      const made = await make((message) => [warnOne, warnBoth].forEach((warn) => warn(message)));
      if (!used.has("target")) return made;
      inputs = made.inputs;
      return { value: made.value };
    });
    return { value, inputs };
  });
  if (!fresh && hooks) Object.assign(hooks.moduleOf(file).buildInfo, buildInfo);
  return fresh ?? kept;
}

/** The context, which now notes in `used` the names that are read. */
function watched(context: object, used: Set<string>): object {
  for (const name of [...UNSEEN, "target"]) {
    let value = Reflect.get(context, name);
    Object.defineProperty(context, name, {
      get: () => (used.add(name), value),
      set: (next) => value = next,
    });
  }
  return context;
}

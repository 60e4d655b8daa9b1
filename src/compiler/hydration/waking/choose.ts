/**
 * Picks the boundaries among the candidates: those that keep enough code to themselves to be worth a request.
 * @module
 */
import type { Candidate } from "./candidates.ts";
import type { AppModule } from "./modules.ts";
import type { Weights } from "./weights.ts";

/** Gzipped bytes. */
const WORTH_A_REQUEST = 4000;

/** A candidate, with the gzipped bytes that a page could do without. */
export interface Weighed extends Candidate {
  bytes: number;
}

/** What the choice works from. */
export interface Field {
  /** Each after those that it imports. */
  candidates: Candidate[];
  modules: Map<string, AppModule>;
  weights: Weights;
  /** The entry of each page. */
  entries: string[];
}

/** The candidates that are large enough. Those without a fault are the boundaries. */
export function chooseBoundaries({ candidates, modules, weights, entries }: Field): Weighed[] {
  const chosen = new Set(candidates.filter(({ fault }) => !fault).map(({ file }) => file));
  const reach = entries.map((entry) => weights.closure(entry, new Set()));
  const smallestFirst = (sets: Set<string>[]) =>
    sets.map((set, at) => ({ set, at, bytes: weights.of(set) })).sort((a, b) => a.bytes - b.bytes);
  let roots = smallestFirst(entries.map((entry) => weights.closure(entry, chosen)));
  const lightestWith = (file: string) => roots.find(({ at }) => reach[at].has(file));

  // From the inside out, so that a heavy package falls to the component that is nearest to it.
  const owned = new Map<string, Set<string>>();
  for (const { file } of candidates) {
    if (!chosen.has(file)) continue;
    const root = lightestWith(file);
    owned.set(file, weights.closure(file, chosen));
    if (!root || weights.of(owned.get(file)!, root.set) < WORTH_A_REQUEST) chosen.delete(file);
  }

  // From the outside in, since nothing is saved of what a parent loads anyway.
  roots = smallestFirst(entries.map((entry) => weights.closure(entry, chosen)));
  const large: Weighed[] = [];
  for (const candidate of candidates.toReversed()) {
    const { file, importers } = candidate;
    const root = lightestWith(file);
    if (!root || (!candidate.fault && !chosen.has(file))) continue;
    const own = owned.get(file) ?? weights.closure(file, chosen);
    const parents = [...chosen].map((other) => owned.get(other)!)
      .filter((set) => set !== own && importers.some((importer) => set.has(importer.file)));
    const around = candidate.fault
      ? [weights.closure(entries[root.at], { has: (other) => other === file || chosen.has(other) })]
      : [root.set, ...parents];
    const bytes = weights.of(own, ...around);
    const fault = candidate.fault ?? sharedEffectIn(own, around, modules);
    if (bytes < WORTH_A_REQUEST || fault) chosen.delete(file);
    if (bytes >= WORTH_A_REQUEST) large.push({ ...candidate, bytes, fault });
  }
  return large;
}

/** An effect that others may count on has to come at its place in the order of loading. */
function sharedEffectIn(own: Set<string>, around: Set<string>[], modules: Field["modules"]): string | undefined {
  const isAround = (file: string) => around.some((set) => set.has(file));
  for (const file of own) {
    const module = modules.get(file);
    if (!module || isAround(file)) continue;
    const shared = module.acts.find(({ kind, specifier }) => {
      const target = specifier && module.resolve(specifier);
      return kind === "effect" && (!target || isAround(target) || modules.has(target));
    });
    if (shared) return shared.reason;
  }
}

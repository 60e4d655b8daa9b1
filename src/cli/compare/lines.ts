/**
 * Compares lines of text, and passes over those that differ between two loads of the reference.
 * @module
 */
import { diffArrays } from "diff";

/** Beyond this many changed lines, two lists are taken to have nothing in common. */
const MOST_EDITS = 2000;

/** A run of lines that gave way to others. */
interface Hunk {
  /** Where it begins in the first list. */
  at: number;
  removed: string[];
  added: string[];
}

/** What only one side has. */
export interface Changes {
  removed: string[];
  added: string[];
}

function hunksOf(before: string[], after: string[]): Hunk[] {
  const parts = diffArrays(before, after, { maxEditLength: MOST_EDITS });
  if (!parts) return [{ at: 0, removed: before, added: after }];
  const hunks: Hunk[] = [];
  let [at, open]: [number, Hunk?] = [0];
  for (const { value, added, removed } of parts) {
    if (!added && !removed) open = undefined;
    else {
      if (!open) hunks.push(open = { at, removed: [], added: [] });
      open[added ? "added" : "removed"].push(...value);
    }
    if (!added) at += value.length;
  }
  return hunks;
}

/** The places of the lines in `reference` that one of its `repeats` does not have. */
export function unsteadyLines(reference: string[], repeats: string[][]): Set<number> {
  const hunks = repeats.flatMap((repeat) => hunksOf(reference, repeat));
  return new Set(hunks.flatMap(({ at, removed }) => removed.map((_, i) => at + i)));
}

/** How `ours` differs from `reference`, other than where its `repeats` do too. */
export function changedLines(reference: string[], ours: string[], repeats: string[][]): Changes {
  const noise = repeats.flatMap((repeat) => hunksOf(reference, repeat));
  const changes: Changes = { removed: [], added: [] };
  for (const hunk of hunksOf(reference, ours)) {
    const end = hunk.at + hunk.removed.length;
    const near = noise.filter(({ at, removed }) => at <= end && at + removed.length >= hunk.at);
    const covering = (place: number) => near.filter(({ at, removed }) => at <= place && place < at + removed.length);
    if (hunk.removed.length === hunk.added.length) {
      for (const [i, line] of hunk.removed.entries()) {
        if (covering(hunk.at + i).some((other) => explains(other, hunk.at + i, hunk.added[i]))) continue;
        changes.removed.push(line);
        changes.added.push(hunk.added[i]);
      }
      continue;
    }
    // Where the reference keeps its number of lines, a line that is missing or extra is no noise.
    const varies = near.some(({ removed, added }) => removed.length !== added.length);
    const steady = hunk.removed.filter((_, i) => !covering(hunk.at + i).length);
    if (varies && !steady.length) continue;
    changes.removed.push(...steady.length ? steady : hunk.removed);
    changes.added.push(...hunk.added);
  }
  return changes;
}

/** Whether our line has the words that stay in the reference's. A line in which most words change is all noise. */
function explains({ at, removed, added }: Hunk, place: number, ours: string): boolean {
  if (removed.length !== added.length) return true;
  const [first, second, own] = [removed[place - at], added[place - at], ours].map((line) => line.split(" "));
  const steady = first.flatMap((word, i) => word === second[i] ? [i] : []);
  if (first.length !== second.length || steady.length * 2 <= first.length) return true;
  return own.length === first.length && steady.every((i) => own[i] === first[i]);
}

/** An error names its class, and one of the engine quotes the code. Each minifier has its own names for both. */
export function withoutVariables(error: string): string {
  return error
    .replace(/^Uncaught [\w$]{1,3}: /, "Uncaught Error: ")
    .replace(/(TypeError: ).*?((?:\.[\w$]{4,})?)\)? (is not (?:a function|a constructor|iterable))/, "$1$2 $3")
    .replace(/(Cannot access|Cannot destructure property '.*?' of) '.*?'/, "$1");
}

/**
 * Plays a scenario on both sides, and decides what differs.
 * @module
 */
import { setTimeout as sleep } from "node:timers/promises";
import type { Box } from "./in-page.ts";
import { changedLines, type Changes, unsteadyLines, withoutVariables } from "./lines.ts";
import { changedPixels } from "./pixels.ts";
import type { Rules } from "./tab.ts";
import { type Aspect, type Scenario, type Snapshot, visit } from "./visit.ts";

/** So long after the first load of the reference, a clock that shows seconds has moved. */
const TICK_MS = 1100;
/** Their lines are sorted, so one that varies does not keep its place. */
const SETS: Aspect[] = ["errors", "effects"];

/** One way in which two snapshots differ. `removed` is what only the reference has. */
export interface Difference extends Changes {
  aspect: Aspect | "screenshot";
  /** For a screenshot, where. */
  boxes?: Box[];
}

/** One step on both sides. */
export interface Outcome {
  scenario: Scenario;
  reference: Snapshot;
  ours: Snapshot;
  differences: Difference[];
}

/** Takes out the differences that are not to be reported. */
export type Filter = (differences: Difference[], reference: Snapshot) => Difference[];

/**
 * A difference has to survive a second, patient look at both sides, and then another load of the reference. That load
 * of ours lies between two of the reference, so whatever changes with time has changed there too.
 */
export async function judge(rules: Rules, scenario: Scenario, filter: Filter): Promise<Outcome[]> {
  const [theirs, own] = rules.origins.map((origin) => (isPatient = false) =>
    visit({ ...rules, isPatient }, origin, scenario)
  );
  const outcomesOf = (reference: Snapshot[], ours: Snapshot[], ...repeats: Snapshot[][]) =>
    reference.map((snapshot, i) => ({
      scenario,
      reference: snapshot,
      ours: ours[i],
      differences: filter(differencesOf(snapshot, ours[i], repeats.map((repeat) => repeat[i])), snapshot),
    }));
  const agree = (outcomes: Outcome[]) => outcomes.every(({ differences }) => !differences.length);
  // The times in the report are of this load, so it has the machine to itself.
  const isTimed = !scenario.control && scenario.screen === "desktop";
  const first = isTimed ? [await theirs(), await own()] : await Promise.all([theirs(), own()]);
  const ticked = sleep(TICK_MS);
  let found = outcomesOf(first[0], first[1]);
  if (agree(found)) return found;

  await ticked;
  const [reference, ours] = [await theirs(true), await own(true)];
  found = outcomesOf(reference, ours, first[0]);
  return agree(found) ? found : outcomesOf(reference, ours, first[0], await theirs(true));
}

function differencesOf(reference: Snapshot, ours: Snapshot, repeats: Snapshot[]): Difference[] {
  const differences: Difference[] = [];
  for (const aspect of Object.keys(reference.lines) as Aspect[]) {
    const others = repeats.map(({ lines }) => lines[aspect]);
    const changes = changedLines(reference.lines[aspect], ours.lines[aspect], others);
    if (SETS.includes(aspect)) {
      const known = [...reference.lines[aspect], ...others.flat()].map(withoutVariables);
      changes.added = changes.added.filter((line) => !known.includes(withoutVariables(line)));
    }
    // An error that only the reference has is no fault of ours.
    if (aspect === "errors") changes.removed = [];
    if (changes.removed.length || changes.added.length) differences.push({ aspect, ...changes });
  }
  if (!reference.picture || !ours.picture) return differences;

  const unsteady = unsteadyLines(reference.lines.text, repeats.map(({ lines }) => lines.text));
  // Text of another length moves what is beside it, so its rows are left out from edge to edge.
  const rows = [...unsteady].map((i) => reference.view.text[i].box)
    .map(({ y, height }) => ({ x: 0, y: y - 2, width: Infinity, height: height + 4 }));
  const pixels = changedPixels({
    reference: reference.picture,
    ours: ours.picture,
    repeats: repeats.flatMap(({ picture }) => picture ? [picture] : []),
    images: reference.view.pictures,
    masked: [...rows, ...reference.view.ignored, ...ours.view.ignored],
  });
  if (!pixels) return differences;
  const { count, heights, boxes } = pixels;
  const [removed, added] = heights.map((height) => heights[0] === heights[1] ? [] : [`${height} pixels tall`]);
  if (count) added.push(`${count} pixels differ`);
  return [...differences, { aspect: "screenshot", removed, added, boxes }];
}

/**
 * Lists the parts of a page: each with its size, when it wakes and why.
 * @module
 */
import type { Build } from "../../compiler/build.ts";
import { pageEntry } from "../../compiler/bundle/browser-entries.ts";
import { labelOf } from "../../compiler/hydration/waking/survey.ts";
import type { Observed } from "../../compiler/output/observe.ts";
import type { ExplainedPart, Explanation } from "../../shared/document/explanation.ts";
import { kilobytes, sizeOf, weigh } from "./weights.ts";
import { whenItWakes, whenRootWakes, whyItWakes, whyRootWakes } from "./words.ts";

const MOST_REFUSED = 5;

/** Explains a route from the pages that were `seen`, if any were. */
export function explainRoute(
  build: Build,
  route: string,
  seen: Observed[] = build.observed.get(route) ?? [],
): Explanation {
  const { mode, wakes, reason, place } = build.modes.pages[route];
  const { atLoad, atRest } = weigh(build, route, seen);
  return {
    route,
    mode,
    reason: place ? `${place}: ${reason}` : reason,
    atLoad: kilobytes(...atLoad),
    atRest: kilobytes(...atRest),
    parts: wakes ? partsOf(build, route, seen) : [],
  };
}

function partsOf(build: Build, route: string, seen: Observed[]): ExplainedPart[] {
  const { manifest, project } = build;
  const plan = build.waking!;
  const { scripts, waking } = manifest.pages[route];
  const sum = (all: (number | undefined)[]) => all.reduce<number>((needs, more = 0) => needs | more, 0);
  const unknown = (unseen?: string) =>
    unseen ? { when: "always", why: unseen } : { when: "by its render", why: "it is rendered on request" };

  const needs = sum(seen.map((page) => page.needs));
  const unseen = plan.unseenIn(pageEntry(route));
  const root = seen.length ? { when: whenRootWakes(needs), why: whyRootWakes(needs, unseen) } : unknown(unseen);
  const boundaries = plan.survey.boundaries.filter(({ id }) => waking!.boundaries?.[id]).map(({ id, file }) => {
    const places = seen.map((page) => page.boundaries[id]).filter((one) => one !== undefined);
    const timing = !seen.length
      ? unknown(plan.unseenIn(file))
      : places.length
      ? { when: whenItWakes(sum(places)), why: whyItWakes(sum(places), plan.unseenIn(file)) }
      : { when: "when rendered", why: "the server did not render it" };
    return { name: labelOf(project, file), size: kilobytes(sizeOf(build, waking!.boundaries![id].scripts)), ...timing };
  });
  const refused = plan.survey.refused.filter(({ routes }) => routes.includes(route)).slice(0, MOST_REFUSED)
    .map(({ file, bytes, fault }) => ({
      name: labelOf(project, file),
      size: `~${kilobytes(bytes)}`,
      when: "no boundary",
      why: fault!,
    }));
  return [{ name: "the root", size: kilobytes(sizeOf(build, scripts)), ...root }, ...boundaries, ...refused];
}

/**
 * All that is done on one path: loads at both widths, a link and Back, and with `--click` each control.
 * @module
 */
import type { Crawl } from "./crawl.ts";
import type { Control } from "./in-page.ts";
import { type Difference, type Filter, judge, type Outcome } from "./judge.ts";
import { type Rules, type Screen, SCREENS } from "./tab.ts";
import type { Snapshot } from "./visit.ts";

/** What was found on a path. */
export interface Visited {
  outcomes: Outcome[];
  /** How many of its controls were beyond the limit. */
  unused: number;
}

/** What a tour needs. */
export interface TourOptions {
  rules: Rules;
  crawl: Crawl;
  /** The most controls to use on a page. */
  controls: number;
}

/** Goes through paths, and remembers what need not be done twice. */
export class Tour {
  readonly #options: TourOptions;
  readonly #followed = new Set<string>();
  readonly #usedShared = new Set<string>();

  constructor(options: TourOptions) {
    this.#options = options;
  }

  /** Compares one path. `doing` is told of each step. */
  async visit(path: string, doing: (step: string) => void): Promise<Visited> {
    const { rules, crawl } = this.#options;
    const visited: Visited = { outcomes: [], unused: 0 };
    const used = new Set<string>();
    for (const screen of Object.keys(SCREENS) as Screen[]) {
      doing(screen);
      const [load] = await judge(rules, { path, screen }, withoutErrorDesign);
      visited.outcomes.push(load);
      for (const { href } of [...load.reference.view.links, ...load.ours.view.links]) {
        if (this.#isOurs(href)) crawl.found(new URL(href));
      }
      // They are different pages, on which no step can be the same.
      if (load.differences.some(({ aspect }) => aspect === "status")) break;

      const { controls } = load.reference.view;
      const keyOf = ({ name, index }: Control) => `${name} ${index}`;
      const fresh = controls.filter((control) =>
        !control.href && !used.has(keyOf(control)) && !(control.isShared && this.#usedShared.has(keyOf(control)))
      );
      // The first of each name goes first, so that a long table does not use up the limit.
      const chosen = fresh.toSorted((a, b) => a.index - b.index).slice(0, this.#options.controls);
      for (const control of fresh) used.add(keyOf(control));
      for (const control of chosen) if (control.isShared) this.#usedShared.add(keyOf(control));
      if (this.#options.controls) visited.unused += fresh.length - chosen.length;

      const filter: Filter = (found, snapshot) => withoutKnown(withoutErrorDesign(found, snapshot), load);
      const hasFollowed = visited.outcomes.some(({ scenario }) => scenario.control?.href);
      const links = hasFollowed ? [] : this.#linkAmong(controls, load.reference.lines.address[0]);
      for (const control of [...links, ...chosen]) {
        doing(`${screen}, ${control.name}`);
        visited.outcomes.push(...await judge(rules, { path, screen, control }, filter));
      }
    }
    return visited;
  }

  #isOurs(href: string): boolean {
    return URL.canParse(href) && this.#options.rules.origins.includes(new URL(href).origin);
  }

  /** One link to another page, if possible one that has not been followed yet. */
  #linkAmong(controls: Control[], here = ""): Control[] {
    const pathOf = ({ href }: Control) => new URL(href!).pathname;
    const links = controls.filter((control) =>
      control.href && this.#isOurs(control.href) && this.#options.crawl.isPage(pathOf(control)) &&
      pathOf(control) !== here.split(/[?#]/)[0]
    );
    const link = links.find((control) => !this.#followed.has(pathOf(control))) ?? links[0];
    if (link) this.#followed.add(pathOf(link));
    return link ? [link] : [];
  }
}

/** The page of `next/error` has a design of its own in Skerry, and the same words. */
function withoutErrorDesign(differences: Difference[], { lines }: Snapshot): Difference[] {
  const status = lines.head.map((line) => /^title: ([45]\d\d): /.exec(line)?.[1]).find(Boolean);
  const isCrash = (line: string) => /^(?:title: )?Application error: a client-side exception/.test(line);
  if (!(status && lines.text.includes(status)) && !lines.head.some(isCrash)) return differences;
  // The sentence for a crash ends differently in each version.
  return differences.filter(({ aspect, removed, added }) =>
    aspect !== "screenshot" && !(removed.length === added.length && [...removed, ...added].every(isCrash))
  );
}

/** What differed as the page loaded is not said again after each step. */
function withoutKnown(differences: Difference[], load: Outcome): Difference[] {
  return differences.flatMap((difference) => {
    const known = load.differences.find(({ aspect }) => aspect === difference.aspect);
    if (!known) return [difference];
    if (known.aspect === "screenshot") return [];
    const [removed, added] = (["removed", "added"] as const).map((side) =>
      difference[side].filter((line) => !known[side].includes(line))
    );
    return removed.length || added.length ? [{ ...difference, removed, added }] : [];
  });
}

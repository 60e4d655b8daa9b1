/**
 * `.skerry/compare.html`: each path on both sides, with the differences marked. It has no script, and what the pages
 * said is only ever text in it.
 * @module
 */
import { diffWordsWithSpace } from "diff";
import { Buffer } from "node:buffer";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ownFile } from "../../compiler/base/paths.ts";
import { escapeHtml } from "../../shared/document/escape.ts";
import type { Stop } from "./crawl.ts";
import type { Box, Cost } from "./in-page.ts";
import type { Difference, Outcome } from "./judge.ts";
import type { Visited } from "./tour.ts";

const PICTURES = "compare";
const MOST_LINES = 30;
const POLICY = "default-src 'none'; img-src 'self' file:; style-src 'unsafe-inline'";
const FIGURES: [string, (cost: Cost) => string][] = [
  ["JavaScript", ({ scriptBytes }) => `${(scriptBytes / 1000).toFixed(1)} kB`],
  ["First paint", ({ firstPaint }) => firstPaint === undefined ? "–" : `${Math.round(firstPaint)} ms`],
  ["First byte", ({ firstByte }) => `${Math.round(firstByte)} ms`],
  ["Loaded", ({ loaded }) => loaded ? `${Math.round(loaded)} ms` : "–"],
];

/** What each aspect is called. */
export const ASPECTS: Record<Difference["aspect"], string> = {
  status: "status and redirects",
  address: "address",
  head: "title and meta tags",
  text: "text",
  links: "links",
  errors: "console errors",
  effects: "effects",
  screenshot: "screenshot",
};

/** Markup. Any other value that is put into markup is escaped. */
class Html {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

function html(parts: TemplateStringsArray, ...values: unknown[]): Html {
  const write = (value: unknown): string =>
    Array.isArray(value) ? value.map(write).join("") : value instanceof Html ? value.text : escapeHtml(`${value}`);
  return new Html(parts.reduce((out, part, i) => out + write(values[i - 1]) + part));
}

/** What the report ends with. */
export interface Ending {
  summary: string;
  notes: string[];
  serverLog: string;
}

/** Screenshots are written as they come, so a large site does not fill the memory. */
export class Report {
  readonly #folder: string;
  readonly #against: string;
  readonly #paths: { differs: boolean; markup: Html }[] = [];
  #pictures = 0;

  constructor(folder: string, against: string) {
    this.#folder = folder;
    this.#against = against;
    for (const name of [PICTURES, "compare.html"]) rmSync(join(folder, name), { recursive: true, force: true });
    mkdirSync(join(folder, PICTURES), { recursive: true });
  }

  /** Adds a path. Of the steps that were the same, only the loads are shown. */
  add({ path, route }: Stop, { outcomes, unused }: Visited): void {
    const aspects = new Set(outcomes.flatMap(({ differences }) => differences.map(({ aspect }) => ASPECTS[aspect])));
    const differs = aspects.size > 0;
    const shown = outcomes.filter(({ differences, scenario }) => differences.length || !differs && !scenario.control);
    const same = outcomes.filter((outcome) => !shown.includes(outcome));
    const costs = [outcomes[0].reference.cost, outcomes[0].ours.cost];
    const figures = FIGURES.map(([, write]) =>
      html`<span class="figure">${costs.map((cost) => html`<span>${cost ? write(cost) : "–"}</span>`)}</span>`
    );
    const isOpen = differs && !this.#paths.some((other) => other.differs);
    const markup = html`<details class="${differs ? "differs" : "same"}" ${isOpen ? "open" : ""}>
      <summary class="row">
        <span class="verdict">${differs ? "Differs" : "Same"}</span>
        <span><b>${path}</b> <small>${route && route !== path ? route : ""} ${[...aspects].join(", ")}</small></span>
        ${figures}
      </summary>
      ${shown.map((outcome) => this.#section(outcome))}
      ${
      same.length
        ? html`
          <h3>The same</h3>
          <ul>${same.map((outcome) => html`<li>${titleOf(outcome)}</li>`)}</ul>
        `
        : ""
    }
      ${unused ? html`<p>${unused} more controls were not used. Raise --controls.</p>` : ""}
    </details>`;
    this.#paths.push({ differs, markup });
  }

  /** Writes the page, and returns its path. */
  write({ summary, notes, serverLog }: Ending): string {
    const file = join(this.#folder, "compare.html");
    const paths = this.#paths.toSorted((a, b) => Number(b.differs) - Number(a.differs));
    const headings = FIGURES.map(([name]) =>
      html`<span class="figure"><b>${name}</b><span>Next.js</span><span>Skerry</span></span>`
    );
    const page = html`
      <!DOCTYPE html>
      <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width">
            <meta http-equiv="content-security-policy" content="${POLICY}">
            <title>${summary}</title>
            <style>${new Html(readFileSync(ownFile("cli/compare/report.css"), "utf8"))}</style>
            <h1>${summary}</h1>
            <p>Next.js at ${this
              .#against}, beside this app on Skerry. Figures are of one cold load at a desktop's width.
              JavaScript is as it was sent, until the page was idle. Times compare only if both ran on one machine.</p>
            ${notes.map((note) => html`<p class="note">${note}</p>`)}
            <div class="row headings"><span></span><b>Path</b>${headings}</div>
            ${paths.map(({ markup }) => markup)}
            <details class="log"><summary>What Skerry's server printed</summary><pre>${serverLog}</pre></details>
            </html>
    `;
    writeFileSync(file, page.text);
    return file;
  }

  #section(outcome: Outcome): Html {
    const { reference, ours, differences, scenario } = outcome;
    const boxes = differences.flatMap(({ boxes }) => boxes ?? []);
    return html`<section>
      <h3>${titleOf(outcome)}</h3>
      <div class="sides"><b>Next.js</b><b>Skerry</b></div>
      ${differences.map(linesOf)}
      <div class="sides pictures ${scenario.screen}" tabindex="0">
        ${this.#picture(reference.picture, [], "Next.js")}${this.#picture(ours.picture, boxes, "Skerry")}
      </div>
    </section>`;
  }

  #picture(bytes: Uint8Array | undefined, boxes: Box[], side: string): Html {
    if (!bytes) return html`<p>There was no page to show.</p>`;
    const name = `${PICTURES}/${++this.#pictures}.png`;
    writeFileSync(join(this.#folder, name), bytes);
    // A PNG's header has its size at these places.
    const [width, height] = [16, 20].map((at) => Buffer.from(bytes.subarray(0, 24)).readUInt32BE(at));
    const marks = boxes.map((box) => `M${box.x} ${box.y}h${box.width}v${box.height}h-${box.width}z`).join("");
    return html`
      <a href="${name}">
        <img src="${name}" width="${width}" height="${height}" loading="lazy" alt="The page on ${side}">
        <svg viewBox="0 0 ${width} ${height}" aria-hidden="true">
          <path d="${marks}" />
        </svg>${boxes.length
          ? html`<span class="first" style="top: ${Math.min(boxes[0].y / height, 1) * 100}%"></span>`
          : ""}
      </a>
    `;
  }
}

/** Such as `phone, after a click on the button "Menu"`. */
export function titleOf({ scenario, reference }: Outcome): string {
  return `${scenario.screen}, ${reference.step || "as it loads"}`;
}

function linesOf({ aspect, removed, added }: Difference): Html {
  const isPaired = removed.length === added.length && aspect !== "screenshot";
  function side(lines: string[], other: "added" | "removed"): Html {
    const items = lines.slice(0, MOST_LINES).map((line, i) => {
      const words = isPaired && diffWordsWithSpace(removed[i], added[i], { maxEditLength: 200 });
      if (!words) return html`<li><mark>${line}</mark></li>`;
      const marked = words.filter((part) => !part[other])
        .map(({ value, added, removed }) => added || removed ? html`<mark>${value}</mark>` : value);
      return html`<li>${marked}</li>`;
    });
    const more = lines.length > MOST_LINES ? html`<li><i>and ${lines.length - MOST_LINES} more</i></li>` : "";
    return html`<ul>${items}${more}</ul>`;
  }
  return html`
    <h4>${ASPECTS[aspect]}</h4>
    <div class="sides lines">${side(removed, "added")}${side(added, "removed")}</div>
  `;
}

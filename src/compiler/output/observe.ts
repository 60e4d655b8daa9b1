/**
 * Reads from a rendered page which scripts it loads and how it wakes, so that what we report is what a visitor gets.
 * @module
 */
import type { BoundaryMarker, Needs } from "../../shared/document/needs.ts";
import type { PageData } from "../../shared/document/page-data.ts";

/** What one document says. Files are named as in the manifest. */
export interface Observed {
  /** Absent from a document with no script. */
  route?: string;
  /** The scripts that it loads or preloads, and those that it prefetches because they will follow. */
  named: string[];
  prefetched: string[];
  /** The text of our inline scripts. */
  inline: string;
  /** Those of the whole page, if it wakes. */
  needs?: Needs;
  /** By id, the needs of all the places where a boundary stands. */
  boundaries: Record<string, Needs>;
  dynamicIds: string[];
}

const SCRIPT_FILE =
  /<(?:script type="module" src|link rel="(modulepreload|prefetch)" href)="[^"]*?\/_next\/static\/([^"?]+\.js)/g;
const DATA = /<script id="__NEXT_DATA__"[^>]*>([^<]*)<\/script>(?:<script(?: nonce="[^"]*")?>([^]*?)<\/script>)?/;

/** Reads a document. */
export function observe(html: string): Observed {
  const files = [...html.matchAll(SCRIPT_FILE)];
  const filesOf = (
    isPrefetch: boolean,
  ) => [...new Set(files.filter(([, rel]) => (rel === "prefetch") === isPrefetch).map(([, , file]) => file))];
  const [, json = "", inline = ""] = DATA.exec(html) ?? [];
  const data: Partial<PageData> = JSON.parse(json || "{}");
  const observed: Observed = {
    route: data.page ?? / data-build="[^"]*" data-route="([^"]*)"/.exec(html)?.[1],
    named: filesOf(false),
    prefetched: filesOf(true),
    inline,
    needs: data.waking?.needs,
    boundaries: {},
    dynamicIds: data.dynamicIds ?? [],
  };
  for (const [, text] of html.matchAll(/<!--\$s(\{"id".*?)-->/g)) {
    const { id, needs, dynamicIds = [] }: BoundaryMarker = JSON.parse(text);
    observed.boundaries[id] |= needs;
    observed.dynamicIds.push(...dynamicIds.filter((one) => !observed.dynamicIds.includes(one)));
  }
  return observed;
}

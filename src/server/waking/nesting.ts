/**
 * Finds tags that are nested in a way which a browser's parser undoes. React puts them back as it hydrates, so such a
 * page cannot sleep.
 * @module
 */
import { VOID_TAGS } from "../../shared/document/dom-names.ts";

const ENDS_PARAGRAPH = new Set(
  ("address article aside blockquote center details dialog dd div dl dt fieldset figcaption figure footer form h1 h2 " +
    "h3 h4 h5 h6 header hgroup hr li main menu nav ol p pre section summary table ul").split(" "),
);
const NOT_IN_ITSELF = new Set(["a", "button", "form", "nobr"]);
const ROW_GROUP = /^(thead|tbody|tfoot)$/;
/** What a parser allows directly inside each part of a table. */
const TABLE_PARTS: Record<string, RegExp | undefined> = {
  __proto__: undefined,
  table: /^(caption|colgroup|thead|tbody|tfoot|script|style|template)$/,
  tbody: /^(tr|script|style|template)$/,
  tr: /^(td|th|script|style|template)$/,
};
const TAG = /<!--.*?-->|<(script|style|textarea|noscript)\b.*?<\/\1>|<(\/?)([a-z][\w:-]*)[^>]*?(\/?)>/gis;

/** Whether parsing this HTML would give another tree than the one that it was written from. */
export function isMisnested(html: string): boolean {
  const open: string[] = [];
  for (const [, , closes, written, isEmpty] of html.matchAll(TAG)) {
    const name = written?.toLowerCase();
    if (!name) continue;
    if (closes) {
      const at = open.lastIndexOf(name);
      if (at < 0 && !VOID_TAGS.includes(name)) return true;
      if (at >= 0) open.length = at;
    } else if (isOutOfPlace(name, open)) return true;
    else if (!isEmpty && !VOID_TAGS.includes(name)) open.push(name);
  }
  return false;
}

function isOutOfPlace(name: string, open: string[]): boolean {
  const parent = open.at(-1) ?? "";
  if (TABLE_PARTS[ROW_GROUP.test(parent) ? "tbody" : parent]?.test(name) === false) return true;
  if (/^(tr|td|th|thead|tbody|tfoot)$/.test(name)) return !open.includes("table");
  if (NOT_IN_ITSELF.has(name) && open.includes(name)) return true;
  if (/^(li|h\d)$/.test(name) && name.replace(/\d/, "") === parent.replace(/\d/, "")) return true;
  return ENDS_PARAGRAPH.has(name) && open.lastIndexOf("p") > open.lastIndexOf("button");
}

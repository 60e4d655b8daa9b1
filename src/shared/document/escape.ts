/**
 * Keeps text as text wherever it lands in a document.
 * @module
 */

const MARKUP = /["&'<>]/g;
const ENTITIES: Record<string, string> = { '"': "&quot;", "&": "&amp;", "'": "&#x27;", "<": "&lt;", ">": "&gt;" };

function escapeMarkup(text: string): string {
  if (!MARKUP.test(text)) return text;
  let out = "";
  let from = 0;
  do {
    const at = MARKUP.lastIndex - 1;
    out += text.slice(from, at) + ENTITIES[text[at]];
    from = at + 1;
  } while (MARKUP.test(text));
  return out + text.slice(from);
}

/** Escapes text for an element's content or an attribute, as React does. Bun's own gives the same bytes sooner. */
export const escapeHtml: (text: string) => string =
  (globalThis as { Bun?: { escapeHTML(text: string): string } }).Bun?.escapeHTML ?? escapeMarkup;

/** Escapes JSON for a `<script>` or a comment. It parses to the same value. */
export function escapeJson(json: string): string {
  if (json.includes("<")) json = json.replaceAll("<", "\\u003c");
  return json.includes(">") ? json.replaceAll(">", "\\u003e") : json;
}

/** Escapes the content of a `<style>` or a `<script>`, where entities mean nothing, so that no tag can start in it. */
export function escapeRawText(tag: "style" | "script", text: string): string {
  if (tag === "style") return text.replace(/<(?=[/!a-z])/gi, "\\3c ");
  return text.replace(/(<\/?)(s)(?=cript)/gi, (_, open, s) => `${open}\\u00${s === "s" ? 73 : 53}`);
}

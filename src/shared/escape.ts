/**
 * Keeps text as text wherever it lands in a document.
 * @module
 */

const MARKUP = /["&<>]/;

/** Escapes text for an element's content or a double-quoted attribute. */
export function escapeHtml(text: string): string {
  if (!MARKUP.test(text)) return text;
  let out = "";
  let from = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code > 62) continue;
    const entity = code === 34 ? "&quot;" : code === 38 ? "&amp;" : code === 60 ? "&lt;" : code === 62 ? "&gt;" : "";
    if (entity === "") continue;
    out += text.slice(from, i) + entity;
    from = i + 1;
  }
  return out + text.slice(from);
}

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

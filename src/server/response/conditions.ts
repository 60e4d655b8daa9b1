/**
 * Conditional requests, by section 13 of RFC 9110.
 * @module
 */

/** What a response can be recognised by. */
export interface Validators {
  etag: string | undefined;
  modified: string | undefined;
}

/** The end of the ETag of a compressed form. */
const CODING = /-(?:br|gzip)"$/;

/** A strong ETag names exact bytes, so each compressed form has its own. */
export function etagOfForm(etag: string, encoding: string | undefined): string {
  return encoding ? `${etag.slice(0, -1)}-${encoding}"` : etag;
}

/** The status that a GET or a HEAD gets in place of its body, if its conditions call for one. */
export function statusByConditions(asked: Headers, { etag, modified }: Validators): 304 | 412 | undefined {
  const required = asked.get("if-match");
  if (required !== null) {
    if (!lists(required, etag, plain)) return 412;
  } else if (modified && Date.parse(asked.get("if-unmodified-since") ?? "") < Date.parse(modified)) return 412;

  const known = asked.get("if-none-match");
  if (known !== null) return lists(known, etag, opaque) ? 304 : undefined;
  if (modified && Date.parse(asked.get("if-modified-since") ?? "") >= Date.parse(modified)) return 304;
}

function lists(field: string, etag: string | undefined, spell: (tag: string) => string): boolean {
  return field === "*" || etag !== undefined && field.split(",").some((tag) => spell(tag) === spell(etag));
}

function plain(tag: string): string {
  return tag.trim().replace(CODING, '"');
}

function opaque(tag: string): string {
  return plain(tag).replace(/^W\//, "");
}

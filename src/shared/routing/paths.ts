/**
 * The one spelling of a path. Middleware, router, files and cache all compare paths in it, so they cannot disagree.
 * @module
 */

const NEEDLESS_ESCAPE = /%(?:2[46BC]|3[ABD]|40|5[BD])/g;

/** Escapes what may not stand bare in a path segment, in upper case, and nothing else: `@` and `+` stay as they are. */
function encodeSegment(text: string): string {
  return encodeURIComponent(text.toWellFormed()).replace(NEEDLESS_ESCAPE, decodeURIComponent);
}

/** The canonical path of these decoded segments. */
export function joinSegments(segments: readonly string[]): string {
  return `/${segments.map(encodeSegment).join("/")}`;
}

/** The decoded segments of a path. Throws a `URIError` for a malformed escape. */
export function splitPath(path: string): string[] {
  return path.split("/").filter(Boolean).map(decodeURIComponent);
}

/**
 * The canonical spelling of a URL's path, without a trailing slash.
 * @example canonicalPath("/%61/caf%c3%a9/%40ada/") // "/a/caf%C3%A9/@ada"
 */
export function canonicalPath(path: string): string {
  return joinSegments(splitPath(path));
}

/** Whether the path is `prefix` or lies under it. */
export function isUnder(path: string, prefix: string): boolean {
  return path.startsWith(prefix) && (path.length === prefix.length || path[prefix.length] === "/");
}

/** Puts a prefix before a path. The root adds no slash of its own. */
export function withPrefix(prefix: string, path: string): string {
  return prefix && path === "/" ? prefix : prefix + path;
}

/** Undoes percent-encoding, and leaves text with a malformed escape as it is. */
export function decodeLeniently(text: string): string {
  try {
    return text.includes("%") ? decodeURIComponent(text) : text;
  } catch {
    return text;
  }
}

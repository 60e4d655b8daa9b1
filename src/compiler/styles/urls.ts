/**
 * Finding the files that CSS refers to with `url()` and `image-set()`.
 * @module
 */
import { closingBracket, STRING, unescapeCss, unquote } from "./tree.ts";

const REFERENCE = new RegExp(
  String.raw`/\*[^]*?\*/|${STRING}|\burl\(\s*(${STRING}|(?:\\.|[^"'()\\])*?)\s*\)|image-set\(|\btype\([^)]*\)`,
  "gi",
);

/** Whether a URL names a file of the app's source, and not one in `public/`, on another site or in the document. */
export function isSourceUrl(url: string): boolean {
  return !/^(?:$|[/#]|%23|[a-z][a-z\d+.-]*:)/i.test(url);
}

/**
 * Replaces each URL that names a source file. `replace` gets the path without its query and fragment, which are put
 * back, and the URL's offset in the text. It returns undefined to leave one.
 */
export function replaceUrls(css: string, replace: (path: string, offset: number) => string | undefined): string {
  let imageSetEnd = -1;
  return css.replace(REFERENCE, (match, argument: string | undefined, offset: number) => {
    if (/^image-set/i.test(match)) imageSetEnd = closingBracket(css, offset + match.length - 1);
    const written = argument ?? (offset < imageSetEnd && /^["']/.test(match) ? match : "");
    const url = unescapeCss(unquote(written)).trim();
    if (!isSourceUrl(url)) return match;
    const [path] = url.split(/[?#]/);
    const replacement = replace(path, offset);
    if (replacement === undefined) return match;
    const rest = url.slice(path.length).replace(/^\?/, replacement.includes("?") ? "&" : "?");
    return `url(${JSON.stringify(replacement + rest)})`;
  });
}

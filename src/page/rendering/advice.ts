/**
 * Warnings, most of them for development alone, about things that work but seldom as their author meant.
 * @module
 */
import type { HeadTag } from "../../shared/document/head-tags.ts";
import { nextSays } from "../../shared/next-words.ts";

const given = new Set<string>();
/** A message may hold a visitor's text, which must not fill the memory or the log. */
const MOST_MESSAGES = 100;

/** Warns, unless the same has been said before. */
export function advise(message: string): void {
  if (given.size < MOST_MESSAGES && given.size < given.add(message).size) console.warn(`warning: ${message}`);
}

/** Scripts and stylesheets in `Head` come and go with the page. */
export function adviseOnHead(tags: HeadTag[]): void {
  for (const { type, props } of tags) {
    if (type == "script" && props.type != "application/ld+json") {
      advise(
        `the script ${props.src ?? "with no src"} is in Head, so it runs again whenever its page is shown.` +
          nextSays("Do not add <script> tags using next/head. Use next/script instead."),
      );
    } else if (type == "link" && props.rel == "stylesheet") {
      advise(
        `the stylesheet ${props.href} is in Head, so a link shows the page before it has loaded.\nImport it, or move it to _document.` +
          nextSays("Do not add stylesheets using next/head."),
      );
    }
  }
}

/** `_document` is rendered once, and what its `Head` holds can never be replaced. */
export function adviseOnDocumentHead(tags: HeadTag[]): void {
  for (const { type, props } of tags) {
    const what = type == "title" ? "<title>" : type == "meta" && props.name == "viewport" && "viewport meta tags";
    if (!what) continue;
    advise(
      `no page can replace the ${type == "title" ? type : "viewport"} in _document.\nMove it to a Head in _app.` +
        nextSays(`Warning: ${what} should not be used in _document.js's <Head>.`),
    );
  }
}

/** An empty result most often means that `getInitialProps` was left behind. */
export function adviseOnInitialProps(route: string, props: unknown): void {
  if (!props || Object.keys(props).length) return;
  advise(
    `the getInitialProps of ${route} gives no props, yet keeps the page from being prerendered.\nRemove it, unless that is its purpose.` +
      nextSays(`${route} returned an empty object from \`getInitialProps\`.`, "empty-object-getInitialProps"),
  );
}

/** A run of slashes is taken as one, so `//host` never leaves the site. */
export function adviseOnSlashes(href: string, route: string): void {
  if (!/^[^?#]*(\/\/|\\)/.test(href)) return;
  advise(
    `a link in ${route} has a backslash or two slashes, which are taken as one slash.\nFor another site, write its scheme too.` +
      nextSays(
        `Invalid href '${href.replace(/\p{Cc}/gu, " ")}' passed to next/router in page: '${route}'. ` +
          "Repeated forward-slashes (//) or backslashes \\ are not valid in the href.",
      ),
  );
}

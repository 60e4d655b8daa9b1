/**
 * People search for an error by the words that Next.js has for it, so our own message ends with those.
 * @module
 */

/** The last line of a message. `page` names the one on nextjs.org that explains the fault. */
export function nextSays(words: string, page?: string): string {
  return `\nNext.js says: ${words}${page ? ` ${nextPage(page)}` : ""}`;
}

/** The URL of such a page. */
export function nextPage(page: string): string {
  return `https://nextjs.org/docs/messages/${page}`;
}

/**
 * Updates the head of an open document. A streamed response carries the function as source text, so it must use
 * nothing outside itself.
 * @module
 */

/** Makes `tags` the head tags that we manage. Those already there stay, so that their scripts do not run again. */
export function syncHead(tags: Element[]): void {
  const stale = new Set(document.head.querySelectorAll("[data-next-head]"));
  const added = tags.filter((tag) => {
    for (const old of stale) {
      // Under a policy, browsers blank the nonce of a tag in the document.
      if (old.outerHTML.replace(/ nonce="[^"]*"/, "") == tag.outerHTML.replace(/ nonce="[^"]*"/, "")) {
        return !stale.delete(old);
      }
    }
    return true;
  });
  for (const old of stale) old.remove();
  for (let tag of added) {
    // A script that came from a parser outside the document would never run.
    if (tag.localName == "script") {
      tag = document.createRange().createContextualFragment(tag.outerHTML).firstChild as Element;
    }
    document.head.append(tag);
  }
}

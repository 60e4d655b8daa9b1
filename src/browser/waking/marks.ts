/**
 * The attributes in which the server describes a `Link` that may be asleep.
 * @module
 */
import { LINK_MARK } from "../../shared/document/needs.ts";

/** The links that still have theirs. */
export function markedLinks(): NodeListOf<Element> {
  return document.querySelectorAll(`[${LINK_MARK}]`);
}

/** Reads and removes them, so that the DOM is what a render would make. */
export function takeMarks(link: Element): (string | null)[] {
  return ["", "-as", "-href"].map((suffix) => {
    const value = link.getAttribute(LINK_MARK + suffix);
    link.removeAttribute(LINK_MARK + suffix);
    return value;
  });
}

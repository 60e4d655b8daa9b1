/**
 * Which clicks on a link are the router's.
 * @module
 */

/** False for a click that opens a new tab, downloads, leaves the site or was prevented. */
export function isPlainClick(event: MouseEvent, link: Element, url: string): boolean {
  // In an SVG, the property is an object.
  const target = link.getAttribute("target");
  const modified = event.metaKey || event.ctrlKey || event.shiftKey || event.altKey || event.button;
  const native = link.localName == "a" &&
    (modified || (target && target != "_self") || link.hasAttribute("download") ||
      new URL(url, location.href).origin != location.origin);
  return !native && !event.defaultPrevented;
}

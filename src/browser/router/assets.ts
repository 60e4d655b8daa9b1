/**
 * Loads a page's scripts and stylesheets.
 * @module
 */
import { staticUrl } from "./urls.ts";

type Link = HTMLLinkElement & { loading?: Promise<Event> };

/** Returns the link to a file of the build, adding it if the document has none. */
export function addLink(rel: string, file: string): Link {
  const href = staticUrl(file);
  const links = document.querySelectorAll<Link>(`link[rel=${rel}][href*="/_next/static/"]`);
  for (const link of links) if (link.getAttribute("href") == href) return link;
  const link: Link = Object.assign(document.createElement("link"), { rel, href });
  if (__SKERRY__.crossOrigin) link.crossOrigin = __SKERRY__.crossOrigin;
  link.loading = new Promise((resolve) => link.onload = link.onerror = resolve as () => void);
  // Beside its kind, a stylesheet has the place in the cascade that it has in a fresh document.
  (links[links.length - 1] ?? document.head.lastChild).after(link);
  return link;
}

/** Resolves when the stylesheet applies. It may be a page's as well, and from now on stays when that is left. */
export function loadStyle(file: string): Promise<unknown> {
  const link = addLink("stylesheet", file);
  link.dataset.lazy = link.media = "";
  return Promise.resolve(link.loading);
}

/** Starts all of a route's scripts at once, rather than each when its importer arrives. */
export function preloadScripts(scripts: string[]): void {
  for (const file of scripts) addLink("modulepreload", file);
}

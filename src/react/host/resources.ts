/**
 * The resource hints of `react-dom`. They act in the browser; for the first document, put a `link` in `Head`.
 * @module
 */

type Options = Record<string, string | undefined>;

function add(tag: string, attributes: Options): void {
  if (!__SKERRY__.browser) return;
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) if (value != null) element.setAttribute(name, value);
  if (![...document.head.children].some((other) => other.isEqualNode(element))) document.head.append(element);
}

/** Looks up a host's address ahead of time. */
export function prefetchDNS(href: string): void {
  add("link", { rel: "dns-prefetch", href });
}

/** Connects to a host ahead of time. */
export function preconnect(href: string, options?: Options): void {
  add("link", { rel: "preconnect", href, ...options });
}

/** Fetches a file ahead of time. */
export function preload(href: string, options?: Options): void {
  add("link", { rel: "preload", href, ...options });
}

/** Fetches a module ahead of time. */
export function preloadModule(href: string, options?: Options): void {
  add("link", { rel: "modulepreload", href, ...options });
}

/** Applies a stylesheet or runs a script. */
export function preinit(href: string, { as, ...options }: Options = {}): void {
  if (as == "style") add("link", { rel: "stylesheet", href, ...options });
  else add("script", { src: href, ...options });
}

/** Runs a module. */
export function preinitModule(href: string, options?: Options): void {
  preinit(href, { ...options, type: "module" });
}

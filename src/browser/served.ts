/**
 * Remembers the DOM as the server sent it. A merge compares the next page with that, as React compares with its last
 * render, and so leaves alone what visitors and other scripts have done.
 * @module
 */
import { live } from "../page/router/live.ts";

/** Takes the present children of `parent` for the server's, and likewise every element below that is new. */
export function rememberServed(parent: Element): void {
  const served = live.served ??= new WeakMap();
  const attributes = served.get(parent)?.attributes ?? new Map([...parent.attributes].map((a) => [a.name, a.value]));
  served.set(parent, { attributes, children: [...parent.childNodes] });
  for (const child of parent.children) if (!served.has(child)) rememberServed(child);
}

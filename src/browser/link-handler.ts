/**
 * One handler for all the links of pages whose code stays on the server.
 * @module
 */
import { live } from "../page/router/live.ts";
import { followLink } from "./follow-link.ts";
import { offerRouter } from "./router/offer.ts";
import { startRouter } from "./router/start.ts";
import { rememberServed } from "./served.ts";

function urlsOf(link: HTMLElement): [url: string, as: string] {
  const as = link.dataset.linkAs ?? link.getAttribute("href")!;
  return [link.dataset.linkHref ?? as, as];
}

function onLink(type: string, handle: (link: HTMLElement, event: MouseEvent) => void): void {
  addEventListener(type, (event) => {
    const link = (event.target as Element).closest?.("[data-link]") as HTMLElement | null;
    if (link) handle(link, event as MouseEvent);
  });
}

/** Starts the router and the handler. Later calls do nothing. */
export function handleLinks(): void {
  if (live.handlesLinks) return;
  live.handlesLinks = true;
  startRouter();
  offerRouter();
  if (__SKERRY__.hydrates) live.loadHandOver = () => import("./merge/hand-over.ts");
  rememberServed(document.getElementById("__next")!);
  // A streamed part says where it has arrived.
  document.addEventListener("skerry:content", ({ target }) => target instanceof Element && rememberServed(target));
  onLink("click", (link, event) => followLink(event, link, urlsOf(link), link.dataset.link!));
  for (const type of ["pointerover", "focusin"]) onLink(type, (link) => live.prefetch(urlsOf(link)[0]));

  let unwatch: (() => void)[] = [];
  function watchLinks(): void {
    for (const stop of unwatch) stop();
    const links = document.querySelectorAll<HTMLElement>("[data-link]:not([data-link*=n])");
    unwatch = [...links].map((link) => live.watch(link, urlsOf(link)[0]));
  }
  document.addEventListener("skerry:content", watchLinks);
  watchLinks();
}

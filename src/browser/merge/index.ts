/**
 * The way to a page whose code stays on the server: fetch its HTML and merge it into the open document.
 * @module
 */
import { live } from "../../page/router/live.ts";
import type { PageData } from "../../shared/document/page-data.ts";
import { syncHead } from "../../shared/document/sync-head.ts";
import { handleLinks } from "../link-handler.ts";
import type { Destination, Loaded } from "../router/destination.ts";
import { keep } from "../router/prefetch.ts";
import { morph } from "./morph.ts";
import { prepare } from "./prepare.ts";

/** Loads the page's HTML. */
export default async function loadHtml({ route, response: request, signal }: Destination): Promise<Loaded> {
  const response = (await request)!;
  const { pathname, search } = new URL(response.url);
  if (response.redirected && !followed.has(response)) {
    // The router starts again from where this led, and may use the same answer.
    followed.add(response);
    keep(pathname + search, () => request!);
    return pathname + search;
  }
  const stream = response.headers.has("x-skerry-stream") ? (await import("./parts.ts")).readParts(response) : undefined;
  const next = new DOMParser().parseFromString(await (stream ? stream.shell : response.text()), "text/html");
  const { build, route: page } = next.querySelector<HTMLElement>("script[data-build]")?.dataset ?? {};
  if (response.status == 404 && page != route.route) return 404;
  if (build != live.data.buildId || page != route.route) throw Error("The page needs a document of its own.");
  await prepare(next);
  const samePage = route.route == live.place.pathname;

  return () => {
    const json = next.getElementById("__NEXT_DATA__")?.textContent;
    const { lazyStyles, product }: Partial<PageData> = json ? JSON.parse(json) : {};
    Object.assign(live.data, { page, product, lazyStyles: { ...live.data.lazyStyles, ...lazyStyles } });
    // Islands stay alive across a merge; a page that hydrated does not.
    if (live.data.props) live.leave?.();
    live.data.props = undefined;
    live.head = undefined;
    syncHead([...next.querySelectorAll("head [data-next-head]")]);
    morph(document.getElementById("__next")!, next.getElementById("__next")!, samePage);
    handleLinks();
    document.dispatchEvent(new Event("skerry:content"));
    stream?.follow(signal);
  };
}

const followed = new WeakSet<Response>();

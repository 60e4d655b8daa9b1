/**
 * The way to a page whose code stays on the server: fetch its HTML and merge it into the open document.
 * @module
 */
import { live } from "../../page/router/live.ts";
import type { PageData } from "../../shared/document/page-data.ts";
import { syncHead } from "../../shared/document/sync-head.ts";
import { handleLinks } from "../link-handler.ts";
import type { Destination, Loaded } from "../router/destination.ts";
import { offerRouter } from "../router/offer.ts";
import { keep } from "../router/prefetch.ts";
import { morph } from "./morph.ts";
import { parsePage, removeEscaped } from "./parse.ts";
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
  const next = parsePage(await (stream ? stream.shell : response.text()));
  const { build, route: page } = next.querySelector<HTMLElement>("script[data-build]")?.dataset ?? {};
  if (response.status == 404 && page != route.route) return 404;
  if (build != live.data.buildId || page != route.route) throw Error("The page needs a document of its own.");
  const loading = __SKERRY__.hydrates && live.data.props ? import("./hand-over.ts") : undefined;
  const [handOver] = await Promise.all([loading, prepare(next)]);
  const kinship = handOver ? "another mode" : route.route == live.place.pathname ? "same page" : "another page";

  return () => {
    const json = next.getElementById("__NEXT_DATA__")?.textContent;
    const { lazyStyles, product }: Partial<PageData> = json ? JSON.parse(json) : {};
    Object.assign(live.data, { page, product, lazyStyles: { ...live.data.lazyStyles, ...lazyStyles } });
    const root = document.getElementById("__next")!;
    // Islands stay alive across a merge; a page that hydrated does not.
    handOver?.takeOver(root);
    live.data.props = undefined;
    live.head = undefined;
    syncHead([...next.querySelectorAll("head [data-next-head]")]);
    handleLinks();
    offerRouter();
    removeEscaped(root);
    morph(root, next.getElementById("__next")!, kinship);
    document.dispatchEvent(new Event("skerry:content"));
    stream?.follow(signal);
  };
}

const followed = new WeakSet<Response>();

/**
 * Brings a page that runs no script of ours up to date, by merging its new HTML.
 * @module
 */
import { morph } from "../../browser/merge/morph.ts";
import { parsePage } from "../../browser/merge/parse.ts";
import { rememberServed } from "../../browser/served.ts";
import { syncHead } from "../../shared/document/sync-head.ts";
import type { DocumentState } from "../protocol.ts";

/** Gives false if the page has gained scripts, streams or is another by now. Throws if the server failed. */
export async function reloadPlainPage(route: string): Promise<boolean> {
  const response = await fetch(location.href);
  if (response.status == 500) throw Error("The server could not render the page.");
  const next = parsePage(await response.text());
  const state: Partial<DocumentState> = JSON.parse(next.querySelector<HTMLElement>("[data-dev]")?.dataset.dev ?? "{}");
  const [old, fresh] = [document, next].map((page) => page.getElementById("__next"));
  const needsDocument = response.redirected || response.headers.has("x-skerry-stream") ||
    next.querySelector('script[src*="/dev/entry.js"], link[data-lazy]');
  if (needsDocument || state.page?.route != route || !old || !fresh) return false;
  syncHead([...next.querySelectorAll("head [data-next-head], head style[id^=__jsx]")].map((tag) => {
    if (!tag.hasAttribute("data-next-head")) document.getElementById(tag.id)?.remove();
    tag.setAttribute("data-next-head", "");
    return tag;
  }));
  rememberServed(old);
  morph(old, fresh, "same page");
  return true;
}

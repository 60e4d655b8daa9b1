/**
 * Swaps a page's stylesheets for their new versions, with no moment in which it has none.
 * @module
 */
import type { PageState } from "../protocol.ts";

function urlOf(name: string): string {
  return new URL(`../${name}`, import.meta.url).href;
}

function copyOf(name: string, model: HTMLLinkElement | undefined): HTMLLinkElement {
  const link = Object.assign(document.createElement("link"), { rel: "stylesheet", nonce: model?.nonce ?? "" });
  // The router finds a sheet by how its `href` is spelled.
  const script = document.querySelector("script[data-dev]")!.getAttribute("src")!;
  link.setAttribute("href", script.replace(/dev\/client\.js$/, name));
  return link;
}

function loaded(link: HTMLLinkElement): Promise<unknown> {
  return new Promise((resolve) => link.onload = link.onerror = resolve);
}

/** Loads the sheets of `next` that the document lacks. Returns a function that removes those they replace. */
export async function swapStylesheets(previous: PageState, next: PageState): Promise<() => void> {
  const links = [...document.querySelectorAll<HTMLLinkElement>("link[rel=stylesheet]")];
  const linkTo = (name: string) => links.find(({ href }) => href == urlOf(name));
  const shown = links.filter((link) => link.dataset.page && !link.media);
  const added: HTMLLinkElement[] = [];
  const gone = shown.filter((link) => !next.styles.includes(link.dataset.page!));

  let before: Element | undefined;
  for (const name of next.styles) {
    const link = linkTo(name) ?? copyOf(name, shown[0]);
    link.dataset.page = name;
    link.media = "";
    if (!link.isConnected) {
      added.push(link);
      if (before) before.after(link);
      else (shown[0] ?? document.querySelector("script[data-dev]")!).before(link);
    }
    before = link;
  }
  for (const [id, name] of Object.entries(previous.lazyStyles ?? {})) {
    const old = linkTo(name);
    const newer = next.lazyStyles?.[id];
    if (!old || newer == name) continue;
    gone.push(old);
    if (!newer) continue;
    added.push(copyOf(newer, old));
    old.after(added[added.length - 1]);
  }
  await Promise.all(added.map(loaded));
  return () => gone.forEach((link) => link.remove());
}

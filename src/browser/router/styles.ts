/**
 * Switches from one page's stylesheets to the next's.
 * @module
 */
import { addLink } from "./assets.ts";

const OFF = "not all";

/** Loads the sheets switched off, since one that applied now would restyle the page that is still on screen. */
export function prepareStyles(styles: string[]): Promise<unknown> {
  return Promise.all(styles.map((file) => {
    const link = addLink("stylesheet", file);
    if (!link.dataset.page && !link.sheet) link.media = OFF;
    link.dataset.page = file;
    return link.loading;
  }));
}

/** Turns on the sheets in `styles`. With `alone`, it also turns off those of other pages. */
export function showStyles(styles: string[], alone: boolean): void {
  for (const link of document.querySelectorAll<HTMLLinkElement>("link[data-page]")) {
    if (styles.includes(link.dataset.page!)) link.media = "";
    else if (alone) link.media = OFF;
  }
}

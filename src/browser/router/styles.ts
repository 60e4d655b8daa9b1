/**
 * Switches from one page's stylesheets to the next's.
 * @module
 */
import { addLink } from "./assets.ts";

const OFF = "not all";
/** After this long a new document is the better way to the page, as in Next.js. */
const PATIENCE_MS = 3800;

/** Loads the sheets switched off, since one that applied now would restyle the page that is still on screen. */
export function prepareStyles(styles: string[]): Promise<unknown> {
  return Promise.all(styles.map((file) => {
    const link = addLink("stylesheet", file);
    if (!link.dataset.page && !link.sheet) link.media = OFF;
    link.dataset.page = file;
    return new Promise((resolve, reject) => {
      const fail = () => reject(Error(`Failed to load stylesheet: ${link.href}`));
      Promise.resolve(link.loading).then((event) => event?.type == "error" ? fail() : resolve(event));
      if (!__SKERRY__.dev) setTimeout(fail, PATIENCE_MS);
    });
  }));
}

/** Turns on the sheets in `styles`. With `alone`, it also turns off those of other pages. */
export function showStyles(styles: string[], alone: boolean): void {
  for (const link of document.querySelectorAll<HTMLLinkElement>("link[data-page]:not([data-lazy])")) {
    if (styles.includes(link.dataset.page!)) link.media = "";
    else if (alone) link.media = OFF;
  }
}

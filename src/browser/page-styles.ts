/**
 * Switches from one page's stylesheets to the next's.
 * @module
 */

/** Turns on the sheets in `styles`. With `alone`, it also turns off those of other pages. */
export function showStyles(styles: string[], alone: boolean): void {
  for (const link of document.querySelectorAll<HTMLLinkElement>("link[data-page]")) {
    if (styles.includes(link.dataset.page!)) link.media = "";
    else if (alone && !link.media) link.media = "not all";
  }
}

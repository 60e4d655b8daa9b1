/**
 * How styles that are made outside any component, as those of `next/css` are, reach a document.
 * @module
 */

/** Each adds to `styles`, by tag id, the CSS that rendered HTML needs. Empty unless the app imports `next/css`. */
export const styleCollectors: ((html: string, styles: Map<string, string>) => void)[] = [];

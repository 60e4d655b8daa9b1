/**
 * The comments from which a browser learns what React would know of a merged page: which component or key each node
 * belongs to, and which children are empty.
 * @module
 */

/** Opens a component, a keyed element or a list. The hash of its type follows, and after a colon that of its key. */
export const OPEN = "[";
export const CLOSE = "]";
/** A child that rendered nothing, and still has a position. */
export const EMPTY = "_";
/** Around the HTML that an element was given as text. */
export const RAW = "h";
export const RAW_END = "/h";
/** Around the page's component. */
export const PAGE = "page";
export const PAGE_END = "/page";
/** After all that `_app` rendered. A stray closing tag leaves it outside the root. */
export const APP_END = "/app";

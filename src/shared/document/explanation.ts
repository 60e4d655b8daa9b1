/**
 * What `skerry explain` and the dev indicator say about a page. It is all text, ready to be shown.
 * @module
 */

/** The root, a boundary, or a large component that could not become one. */
export interface ExplainedPart {
  name: string;
  size: string;
  when: string;
  why: string;
}

/** One route. */
export interface Explanation {
  route: string;
  /** Its hydrate mode. */
  mode: string;
  reason: string;
  atLoad: string;
  atRest: string;
  parts: ExplainedPart[];
}

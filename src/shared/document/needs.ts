/**
 * Why a part of a page needs its code in a browser, and so when it wakes. Needs are bits, which add up in one number.
 * @module
 */

/** A set of the needs below. */
export type Needs = number;

export const STATE = 1;
export const HANDLERS = 2;
/** Effects, stores, lifecycle methods, and handlers of events that no visitor causes. */
export const EFFECTS = 4;
export const OWN_REF = 8;
export const CLOCK = 16;
/** What no render can show, such as a side effect of a module. */
export const UNSEEN = 32;
/** It read a part of the URL that a browser may know better. */
export const ADDRESS = 64;
/** It put tags or styles in the head, which the root manages from the moment it wakes. */
export const HEAD = 128;
/** It fills a ref from outside, which its owner's effects expect to find. */
export const LENT_REF = 256;
export const WAITS = 512;
/** Its tags are nested in a way that a browser's parser undoes, and only rendering repairs. */
export const MISNESTED = 1024;
/** It has an `Image`, whose text has to be shown if it fails. */
export const IMAGES = 2048;
/** It has fields, whose changes a handler above may listen for. */
export const FIELDS = 4096;

/** Wakes when a visitor reaches for it, and when the browser is idle if it is on screen. */
export const ON_INTENT = STATE | HANDLERS | FIELDS;
/** Wakes without being asked. */
export const ALWAYS = EFFECTS | OWN_REF | CLOCK | UNSEEN | LENT_REF | WAITS | MISNESTED;
/** Has to be awake whenever what surrounds it is. */
export const WITH_PARENT = HEAD | LENT_REF | WAITS;
/** Its code is as good as certain to be used soon, so the document loads the root itself, with no loader between. */
export const LIVELY = HANDLERS | EFFECTS | OWN_REF | LENT_REF | WAITS;

/** What the comment that opens a boundary says. */
export interface BoundaryMarker {
  id: string;
  needs: Needs;
  /** The prefix of the ids that `useId` makes inside it. */
  ids: string;
  /** How many contexts surround it, and the positions of those that it read. */
  contexts: [count: number, ...read: number[]];
  /** The `dynamic()` components that it rendered. */
  dynamicIds?: string[];
}

/** What a marker's comment starts with. Its JSON follows. */
export const MARKER_START = '$s{"id"';

/** Marks a `Link` that may be asleep. Its value is that of `linkFlags`. */
export const LINK_MARK = "data-skerry";

/** How to load a boundary. */
export interface BoundaryCode {
  /** Its own script first, without those that the page's root loads. */
  scripts: string[];
  /** The boundaries that it can render. */
  inner?: string[];
  /** Loading it may have an effect, so it is loaded even if it is never rendered. */
  loadsAnyway?: boolean;
  /** What renders it may look for its DOM at once. On a page that has not rendered it yet, it loads with the root. */
  isExpected?: boolean;
}

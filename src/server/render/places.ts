/**
 * The comments that say which place each child has in the tree, for a page that may be merged.
 * @module
 */
import { Fragment, type VNode } from "preact";
import { CLOSE, EMPTY, OPEN, RAW, RAW_END } from "../../shared/document/places.ts";
import { hashOf } from "../../shared/document/hash.ts";
import { type Marks, roleOf } from "../../react/roles.ts";
import type { Scope } from "./state.ts";

const HASH_LENGTH = 6;
/** A parser takes what these hold for text, or keeps it apart. */
const HOLDS_NO_COMMENT = /^(noscript|iframe|noembed|noframes|xmp|template)$/;

const typeHashes = new WeakMap<object, string>();

/** Marks the HTML of one child among others. */
export function markPlace(label: string | undefined, html: string): string {
  return label === undefined ? html || `<!--${EMPTY}-->` : `<!--${OPEN}${label}-->${html}<!--${CLOSE}-->`;
}

/** Marks the HTML that an element was given as text, which a browser must parse by itself and replace as a whole. */
export function markRaw(tag: string, html: string, scope: Scope): string {
  return scope.marksPlaces && !HOLDS_NO_COMMENT.test(tag) ? `<!--${RAW}-->${html}<!--${RAW_END}-->` : html;
}

/** What tells an element from another in its place. A tag with no key needs nothing, and a fragment has no name. */
export function labelOf({ type, key }: Pick<VNode, "type" | "key">): string | undefined {
  const isTag = typeof type !== "function" || roleOf(type as Marks) === "link";
  const kind = isTag || type === Fragment ? "" : hashOfType(type);
  // A key may be something private, such as an address.
  return key != null ? `${kind}:${hashOf(`${key}`).slice(-HASH_LENGTH)}` : isTag ? undefined : kind;
}

// Every server of a build has to give the same answer. In dev, an edit must not make a component another one.
function hashOfType(type: { name: string; displayName?: string }): string {
  let hash = typeHashes.get(type);
  if (!hash) {
    const text = `${type.displayName}${type.name}${__SKERRY__.dev ? "" : Function.prototype.toString.call(type)}`;
    typeHashes.set(type, hash = hashOf(text).slice(-HASH_LENGTH));
  }
  return hash;
}

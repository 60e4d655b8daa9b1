/**
 * Notices what goes wrong while Preact renders: an error, or a first render that differs from the server's HTML.
 * @module
 */
import type { ContainerNode } from "preact";
import { type InnerVNode, options as known } from "../../react/internals.ts";
import { describeMismatch, type Line, outlineOf } from "./mismatch.ts";

/** Who is told. */
export interface RenderWatcher {
  failed(error: unknown): void;
  /** `excerpt` has the server's lines after `-` and the browser's after `+`. */
  mismatched(excerpt: string): void;
}

const HYDRATING = 1 << 5;

const options = known as typeof known & {
  /** Before a tree is rendered into a container. */
  __?(vnode: { __u?: number } | null, container: ContainerNode): void;
  /** When a render has reached the DOM, before its effects. */
  __c?(root: unknown, queue: unknown): void;
  /** When rendering throws. */
  __e(error: unknown, ...rest: unknown[]): void;
};

/** Installs the hooks. */
export function watchRendering({ failed, mismatched }: RenderWatcher): void {
  const { __: beforeRoot, __c: beforeEffects, __e: catchError, diffed, vnode: created } = options;
  let hydration: { parent: Node; before: Line[]; excused: Set<Node> } | undefined;

  options.__ = (vnode, container) => {
    const first = container.firstChild as Element | null;
    const parent = first?.id == "__next" ? first : first?.parentNode;
    if (parent && (vnode?.__u ?? 0) & HYDRATING) hydration = { parent, before: outlineOf(parent), excused: new Set() };
    beforeRoot?.(vnode, container);
  };
  // The prop is gone by the time that its element has been rendered.
  const suppressed = new WeakSet<object>();
  options.vnode = (vnode) => {
    if ((vnode as InnerVNode).props?.suppressHydrationWarning) suppressed.add(vnode);
    created?.(vnode);
  };
  options.diffed = (vnode) => {
    const element = (vnode as InnerVNode).__e;
    if (element && suppressed.has(vnode)) hydration?.excused.add(element);
    diffed?.(vnode);
  };
  options.__c = (root, queue) => {
    const excerpt = hydration && describeMismatch(hydration.before, outlineOf(hydration.parent), hydration.excused);
    hydration = undefined;
    if (excerpt) mismatched(excerpt);
    beforeEffects?.(root, queue);
  };
  options.__e = (error, ...rest) => {
    // What failed or waits has not been rendered, so there is nothing to compare.
    hydration = undefined;
    if (!(error as Promise<unknown> | undefined)?.then) failed(error);
    catchError(error, ...rest);
  };
}

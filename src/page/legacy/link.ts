/**
 * `next/link` before Next.js 13, where a link lends itself to its child.
 * @module
 */
import type { VNode } from "preact";
import ModernLink from "../link.ts";

export type { LinkProps } from "../link.ts";

/** Renders an anchor of its own only with `legacyBehavior={false}`. */
export default function Link(props: Parameters<typeof ModernLink>[0]): VNode<Record<string, unknown>> {
  return ModernLink({ ...props, legacyBehavior: props.legacyBehavior ?? true });
}

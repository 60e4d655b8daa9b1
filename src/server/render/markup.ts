/**
 * HTML that has been rendered already, as an element.
 * @module
 */
import { h, type VNode } from "preact";
import { withRole } from "../../react/roles.ts";

const Markup = withRole((_props: { html: string }) => null, "markup");

/** An element that renders as exactly this HTML. */
export function markup(html: string): VNode {
  return h(Markup, { html }) as VNode;
}

/**
 * A reason why a module may need a browser.
 * @module
 */
import type { Node } from "oxc-parser";

/** One such reason. */
export interface Finding {
  node: Node;
  reason: string;
  /** It counts only on a page that is prerendered, or only on one that has islands. */
  when?: "prerendered" | "islands";
  /** It is an event handler, which is dead on a page that does not hydrate. */
  handler?: boolean;
}

/** Takes a finding. */
export type Report = (node: Node, reason: string, more?: Pick<Finding, "when" | "handler">) => void;

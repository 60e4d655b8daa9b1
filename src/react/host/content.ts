/**
 * What goes inside a tag: children, one text, HTML, or a field's value.
 * @module
 */
import { isText } from "../reconciler/children.ts";
import type { Props } from "../reconciler/fiber.ts";

/** The HTML that a tag is given, if any. */
export function htmlOf(props: Props | undefined): string | undefined {
  return props?.dangerouslySetInnerHTML?.__html ?? undefined;
}

/** Whether the content of a tag is none of the tree's business. */
export function hasOwnContent(type: string, props: Props): boolean {
  return type == "textarea" || type == "noscript" || htmlOf(props) !== undefined;
}

/** The text of a tag that has nothing else inside. It needs no fiber. */
export function textOfTag(type: string, props: Props): string | undefined {
  const { children } = props;
  return isText(children) && type != "textarea" ? `${children}` : undefined;
}

/** The children of a tag that become fibers. */
export function childrenOfTag(type: string, props: Props): unknown {
  return hasOwnContent(type, props) || isText(props.children) ? null : props.children;
}

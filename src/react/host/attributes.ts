/**
 * Writes React's DOM props to an element.
 * @module
 */
import { attributeText, NO_ATTRIBUTE, RENAMED } from "../../shared/document/dom-names.ts";
import { listenFor } from "../events/listen.ts";
import { extensions } from "../reconciler/extensions.ts";
import type { Cursor, Fiber, Props } from "../reconciler/fiber.ts";
import { updateStyle } from "./style.ts";

/** Makes an element's attributes follow its props. While hydrating it only listens, as a rule. */
export function updateAttributes(
  fiber: Fiber,
  old: Props | undefined,
  cursor: Cursor | undefined,
  isField: boolean,
): void {
  const writes = !cursor || cursor.isStale;
  const props = fiber.props!;
  function update(name: string): void {
    const value = props[name];
    if (extensions.setCustomProp?.(fiber, name, old?.[name], !!writes)) return;
    if (/^on./i.test(name)) {
      if (value && /^on[A-Z]/.test(name)) listenFor(fiber.root, name);
    } else if (typeof value == "function" && /^(formA|a)ction$/.test(name)) {
      listenFor(fiber.root, "onSubmit");
      // Should a script submit the form by itself, its fields must not end up in a URL.
      if (writes) setProp(fiber.node!, "", name, "javascript:");
    } else if (name == "style") {
      if (writes) updateStyle(fiber.node as Element as HTMLElement, value, old?.style);
    } else if (
      writes && !NO_ATTRIBUTE.test(name) &&
      !(isField && (name == "value" || (name == "checked" && fiber.type == "input")))
    ) {
      setProp(fiber.node!, fiber.type as string, name, value);
    }
  }
  for (const name in old) if (!(name in props)) update(name);
  for (const name in props) if (old ? props[name] !== old[name] : props[name] != null || cursor?.isStale) update(name);
}

function setProp(node: Element, tag: string, prop: string, value: unknown): void {
  if (prop == "muted" || prop == "multiple" || (prop == "selected" && tag == "option")) {
    (node as Props)[prop] = attributeText(tag, prop, value) !== undefined;
  } else if (prop != "autoFocus") {
    const [name, namespace] = extensions.attributeFor?.(prop) ?? [RENAMED[prop] ?? prop];
    setAttribute(node, name, attributeText(tag, prop, value), namespace);
  }
}

/** Sets an attribute, or removes it. */
export function setAttribute(node: Element, name: string, text: string | undefined, namespace?: string): void {
  // Setting `src` again would load it again.
  if (text === undefined) node.removeAttribute(name);
  else if (node.getAttribute?.(name) !== text) {
    if (namespace) node.setAttributeNS(namespace, name, text);
    else node.setAttribute(name, text);
  }
}

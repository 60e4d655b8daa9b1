/**
 * The props of custom elements, which keep their names and may be properties or listeners.
 * @module
 */
import { customText, isCustomTag, isNoCustomAttribute } from "../../shared/document/dom-names.ts";
import { setAttribute } from "../host/attributes.ts";
import type { Fiber, Props } from "../reconciler/fiber.ts";

/** Returns false for what is not a custom element, and for the props that mean the same on every element. */
export function setCustomProp({ type, node, props }: Fiber, name: string, old: unknown, writes: boolean): boolean {
  if (!isCustomTag(type as string) || name == "style" || isNoCustomAttribute(name) || isReactEvent(name)) return false;
  const value = props![name];
  const [, event, captures] = /^on(.+?)(Capture)?$/.exec(name) ?? [];
  if (event && typeof old == "function") node!.removeEventListener(event, old as EventListener, !!captures);
  if (event && typeof value == "function") node!.addEventListener(event, value, !!captures);
  else if (!writes) return true;
  else if (name in node! && name != "className") (node as Props)[name] = value;
  // An attribute that is named for one of the DOM's events would run as a script.
  else if (!(event && name.toLowerCase() in node!)) {
    setAttribute(node!, name == "className" ? "class" : name, customText(value, true));
  }
  return true;
}

function isReactEvent(name: string): boolean {
  const plain = name.replace(/Capture$/, "");
  return /^on(DoubleClick$|Touch|Composition|(Got|Lost)Pointer)/.test(plain) ||
    (/^on[A-Z]/.test(plain) && plain.toLowerCase() in HTMLElement.prototype);
}

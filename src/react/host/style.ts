/**
 * The `style` prop.
 * @module
 */
import { styleValue } from "../../shared/document/dom-names.ts";
import type { Props } from "../reconciler/fiber.ts";

/** Sets or clears one property. */
export function setStyle(style: CSSStyleDeclaration, name: string, value: unknown): void {
  const text = value == null || typeof value == "boolean" ? "" : styleValue(name, value);
  if (name.startsWith("--")) style.setProperty(name, text);
  else (style as Props)[name] = text;
}

/** Changes only what differs, so that what a script has set stays. */
export function updateStyle({ style }: HTMLElement, next: Props | string | undefined, old?: Props | string): void {
  if (typeof next == "string" || typeof old == "string") {
    style.cssText = typeof next == "string" ? next : "";
    old = undefined;
  }
  if (typeof next == "string") return;
  for (const name in old) if (!next || !(name in next)) setStyle(style, name, null);
  for (const name in next) if (next[name] !== old?.[name]) setStyle(style, name, next[name]);
}

/**
 * What compiled `<style jsx>` tags and `css` templates call.
 * @module
 */
import { type ComponentChild, h } from "preact";
import { hashOf } from "../../shared/document/hash.ts";
import JSXStyle, { SCOPE } from "./style.ts";

/** Compiled CSS. Its text is what it gives in a template, so one sheet can be part of another. */
export interface Sheet {
  /** Under the name that code compiled by Next.js looks for. */
  __hash: string;
  className: string;
  toString(): string;
}

/** Fills the holes in compiled CSS. Each set of values gets a class of its own. */
export function sheet(hash: string, template: string, values?: unknown[]): Sheet {
  const __hash = values ? hashOf(hash + values.join("\0")) : hash;
  const className = `jsx-${__hash}`;
  const fill = (_: string, index: string) => index ? `${values![+index]}` : className;
  return {
    __hash,
    className,
    toString: () => values ? template.replace(new RegExp(`${SCOPE}|__jsx_(\\d+)__`, "g"), fill) : template,
  };
}

/** The sheet for a value that is only known when the page runs. A plain string is global CSS. */
export function adopt(value: unknown): Sheet {
  const css = `${value || ""}`;
  return sheet((value as Sheet | null)?.__hash ?? hashOf(css), css);
}

/** The element that keeps a sheet in the document. */
export function style(sheet: Sheet): ComponentChild {
  return h(JSXStyle, { id: sheet.__hash }, `${sheet}`);
}

/** What `css.resolve` gives. */
export function resolve(sheet: Sheet): { className: string; styles: ComponentChild } {
  return { className: sheet.className, styles: style(sheet) };
}

/** Puts the scope's class before an element's own. */
export function classes(scope: string, own: unknown): string {
  return own ? `${scope} ${own}` : scope;
}

/** Keeps the scope's class when spread props bring a `className`. */
export function spread(scope: string, props: Record<string, unknown> | null | undefined): unknown {
  if (!props || typeof props != "object" || !("className" in props)) return props;
  const { className, ...rest } = props;
  return className == null ? rest : { ...rest, className: classes(scope, className) };
}

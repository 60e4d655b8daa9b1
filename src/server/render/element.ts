/**
 * Renders an HTML or SVG element.
 * @module
 */
import { type ComponentChildren, toChildArray } from "preact";
import { escapeHtml, escapeRawText } from "../../shared/document/escape.ts";
import { unwrap, writerFor } from "./attributes.ts";
import { renderNode } from "./node.ts";
import type { Scope } from "./state.ts";

type Props = Record<string, unknown>;

const VOID = "area base br col embed hr img input keygen link meta param source track wbr".split(" ");
const SPECIAL = "input select option textarea style script title".split(" ");

/** How a tag is written. A "special" one reads its props or children in a way of its own. */
export type TagKind = "normal" | "void" | "special";

const kinds = new Map<string, TagKind>([
  ...VOID.map((tag) => [tag, "void"] as const),
  ...SPECIAL.map((tag) => [tag, "special"] as const),
]);

/** The kind of a tag. Throws for a name that is not one. */
export function kindOf(tag: string): TagKind {
  const known = kinds.get(tag);
  if (known) return known;
  if (!/^[a-z][\w:.-]*$/i.test(tag)) throw new Error(`${JSON.stringify(tag)} is not a valid tag name.`);
  if (kinds.size < 1000) kinds.set(tag, "normal");
  return "normal";
}

/** Renders the element. `extra` is written after its attributes. */
export function renderElement(tag: string, props: Props, scope: Scope, extra = ""): string {
  const kind = kindOf(tag);
  if (kind === "special") return renderSpecial(tag, props, scope, extra);
  const start = `<${tag}${attributes(props)}${extra}`;
  return kind === "void" ? `${start}/>` : `${start}>${innerHtml(props) ?? renderNode(props.children, scope)}</${tag}>`;
}

function attributes(props: Props): string {
  let out = "";
  for (const name in props) if (name !== "children") out += writerFor(name)(props[name]);
  return out;
}

function innerHtml({ dangerouslySetInnerHTML }: Props): string | undefined {
  const html = (dangerouslySetInnerHTML as { __html?: unknown } | undefined)?.__html;
  return html == null ? undefined : `${html}`;
}

function textOf(children: unknown): string {
  return typeof children === "string" ? children : toChildArray(children as ComponentChildren).map(unwrap).join("");
}

function renderSpecial(tag: string, props: Props, scope: Scope, extra: string): string {
  const write = (own: Props, content: string) => `<${tag}${attributes(own)}${extra}>${content}</${tag}>`;
  if (tag === "style" || tag === "script") {
    return write(props, innerHtml(props) ?? escapeRawText(tag, textOf(props.children)));
  }
  if (tag === "title") return write(props, innerHtml(props) ?? escapeHtml(textOf(props.children)));
  if (tag === "option") {
    const own = `${unwrap(props.value) ?? textOf(props.children)}`;
    const selected = scope.selected == null
      ? props.selected
      : [scope.selected].flat().some((item) => `${item}` === own);
    return write({ ...props, selected }, innerHtml(props) ?? renderNode(props.children, scope));
  }

  const { defaultValue, defaultChecked, ...rest } = props;
  const value = unwrap(props.value ?? defaultValue);
  if (tag === "input") {
    return `<input${attributes({ ...rest, value, checked: props.checked ?? defaultChecked })}${extra}/>`;
  }
  rest.value = undefined;
  if (tag === "select") return write(rest, renderNode(props.children, { ...scope, selected: value }));
  // The parser drops a textarea's first newline.
  return write(rest, escapeHtml(`${value ?? textOf(props.children)}`.replace(/^\n/, "\n\n")));
}

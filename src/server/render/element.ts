/**
 * Renders an HTML or SVG element.
 * @module
 */
import { type ComponentChildren, toChildArray } from "preact";
import { isCustomTag, VOID_TAGS } from "../../shared/document/dom-names.ts";
import { escapeHtml, escapeRawText } from "../../shared/document/escape.ts";
import { noteField } from "../waking/watch.ts";
import { unwrap, writeCustom, writerFor } from "./attributes.ts";
import { renderNode } from "./node.ts";
import { markRaw } from "./places.ts";
import type { Scope } from "./state.ts";

type Props = Record<string, unknown>;

const SPECIAL = "input select option textarea style script title pre listing".split(" ");

/** How a tag is written. A "special" one reads its props or children in a way of its own. */
export type TagKind = "normal" | "void" | "special";

const kinds = new Map<string, TagKind>([
  ...VOID_TAGS.map((tag) => [tag, "void"] as const),
  ...SPECIAL.map((tag) => [tag, "special"] as const),
]);

/** The kind of a tag. Throws for a name that is not one. */
export function kindOf(tag: string): TagKind {
  const known = kinds.get(tag);
  if (known) return known;
  if (!/^[a-z][\w:.-]*$/i.test(tag)) throw new Error(`${JSON.stringify(tag)} is not a valid tag name.`);
  const kind = isCustomTag(tag) ? "special" : "normal";
  if (kinds.size < 1000) kinds.set(tag, kind);
  return kind;
}

/** Renders the element. `extra` is written after its attributes. */
export function renderElement(tag: string, props: Props, scope: Scope, extra = ""): string {
  const kind = kindOf(tag);
  if (kind === "special") return renderSpecial(tag, props, scope, extra);
  const start = `<${tag}${attributes(tag, props)}${extra}`;
  return kind === "void" ? `${start}/>` : `${start}>${contentOf(tag, props, scope)}</${tag}>`;
}

function contentOf(tag: string, props: Props, scope: Scope): string {
  const html = innerHtml(props);
  return html === undefined ? renderNode(props.children, scope) : markRaw(tag, html, scope);
}

function attributes(tag: string, props: Props): string {
  let out = "";
  for (const name in props) if (name !== "children") out += writerFor(name)(props[name], tag);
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
  const write = (own: Props, content: string) => `<${tag}${attributes(tag, own)}${extra}>${content}</${tag}>`;
  if (isCustomTag(tag)) {
    const own = Object.entries(props).map(([name, value]) => writeCustom(name, value)).join("");
    return `<${tag}${own}${extra}>${contentOf(tag, props, scope)}</${tag}>`;
  }
  // The parser drops the first newline of these, and of a text area.
  if (tag === "pre" || tag === "listing") {
    const content = contentOf(tag, props, scope);
    return write(props, content.startsWith("\n") ? `\n${content}` : content);
  }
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

  noteField(tag, props);
  const { defaultValue, defaultChecked, ...rest } = props;
  const value = unwrap(props.value ?? defaultValue);
  if (tag === "input") {
    return `<input${attributes(tag, { ...rest, value, checked: props.checked ?? defaultChecked })}${extra}/>`;
  }
  rest.value = undefined;
  if (tag === "select") return write(rest, renderNode(props.children, { ...scope, selected: value }));
  return write(rest, escapeHtml(`${value ?? textOf(props.children)}`.replace(/^\n/, "\n\n")));
}

/**
 * The run time of compiled JSX. The compiler turns `return <li id={a}>{b}</li>` into `block(shape, [a, b])`, where
 * `shape` is a function that builds the same JSX from a list of values. Rendering a block joins strings that were
 * worked out once for its shape. Code that looks into a block gets the real element, built at that moment.
 * @module
 */
import { Fragment, h, isValidElement, type VNode } from "preact";
import type { InnerVNode } from "../../react/internals.ts";
import { ELEMENT } from "../../react/semantics.ts";
import { escapeHtml } from "../../shared/document/escape.ts";
import { type Writer, writerFor } from "./attributes.ts";
import { kindOf } from "./element.ts";
import { renderNode, renderPlace, renderValue } from "./node.ts";
import type { Scope } from "./state.ts";

/** Builds the JSX. */
export type Shape = ((values: unknown[]) => VNode) & { plan?: Step[]; outline?: Outline };

/** What the top of a shape is. `isFlat` is for one with no fragment and no key below that. */
interface Outline extends Pick<VNode, "type" | "key"> {
  isFlat: boolean;
}

/** Fixed HTML, then a value: an attribute where there is a writer, else a child. The last step has no value. */
interface Step {
  /** As it is, and with the quote that ends an attribute which the step before has left open. */
  html: [string, string];
  /** The same, up to where a string value starts. Absent where the writer has to see even a string. */
  beforeText: [string, string] | undefined;
  index: number;
  write: Writer | undefined;
  /** Whether the value is all the children of its parent. */
  isAlone: boolean;
}

/** Stands for a value while a shape is being read. */
class Gap {
  readonly index: number;
  constructor(index: number) {
    this.index = index;
  }

  /** An element turns its key into text. */
  toString(): string {
    return `\0${this.index}`;
  }
}

/** An element that has not been built. */
export class Block {
  // Real fields would each be set twice.
  declare readonly shape: Shape;
  declare readonly values: unknown[];
  declare element: VNode | undefined;

  constructor(shape: Shape, values: unknown[]) {
    this.shape = shape;
    this.values = values;
    this.element = undefined;
  }

  get type(): VNode["type"] {
    return (this.element ??= this.shape(this.values)).type;
  }

  get key(): VNode["key"] {
    return (this.element ??= this.shape(this.values)).key;
  }

  get props(): VNode["props"] {
    return (this.element ??= this.shape(this.values)).props;
  }
}
// Preact and libraries know an element by the first two.
Object.assign(Block.prototype, { constructor: h("i", null).constructor, $$typeof: ELEMENT, ref: null });

/** What compiled JSX calls. */
export function block(shape: Shape, values: unknown[]): Block {
  return new Block(shape, values);
}

/** Renders a block. Joining the pieces at the end costs as much as making them, so it makes as few as it can. */
export function renderBlock({ shape, values, element }: Block, scope: Scope): string {
  if (element !== undefined) return renderValue(element, scope);
  const plan = shape.plan ??= planOf(shape, values.length);
  if (scope.marksPlaces) return renderMarked(shape, values, scope);
  const last = plan.length - 1;
  let out = "";
  let open = 0;
  for (let i = 0; i < last; i++) {
    const { html, beforeText, index, write } = plan[i];
    const value = values[index];
    if (typeof value === "string" && beforeText !== undefined) {
      out = out + beforeText[open] + escapeHtml(value);
      open = write === undefined ? 0 : 1;
    } else {
      out = out + html[open] + (write === undefined ? renderValue(value, scope) : write(value));
      open = 0;
    }
  }
  return out + plan[last].html[open];
}

/** Renders a block with the marks that its element would have. */
function renderMarked(shape: Shape, values: unknown[], scope: Scope): string {
  if (!shape.outline!.isFlat) return renderValue(shape(values), scope);
  let out = "";
  for (const { html: [html], index, write, isAlone } of shape.plan!) {
    out += html;
    if (index >= 0) out += write ? write(values[index]) : (isAlone ? renderNode : renderPlace)(values[index], scope);
  }
  return out;
}

/** The type and the key of a block's element, without building it. */
export function outlineOf({ shape, values }: Block): Pick<VNode, "type" | "key"> {
  shape.plan ??= planOf(shape, values.length);
  const { type, key } = shape.outline!;
  return { type, key: key instanceof Gap ? values[key.index] : key };
}

function stepOf(html: string, index: number, write?: Writer, isAlone = false): Step {
  // `+` keeps its pieces apart, to be walked again for every page. `join` makes them one.
  const both = (end = "") => ["", '"'].map((quote) => [...quote + html + end].join("")) as [string, string];
  return { html: both(), beforeText: write && !write.open ? undefined : both(write?.open), index, write, isAlone };
}

function writerOn(tag: string, prop: string): Writer {
  const write = writerFor(prop);
  return write.open ? write : (value) => write(value, tag);
}

function planOf(shape: Shape, count: number): Step[] {
  const plan: Step[] = [];
  let html = "";
  const gaps = Array.from({ length: count }, (_, index) => new Gap(index));
  const top = shape(gaps);
  const key = gaps.find((gap) => `${gap}` === `${top.key}`) ?? top.key;
  const outline: Outline = shape.outline = { type: top.type, key, isFlat: true };
  function add(value: unknown, write?: Writer, isAlone?: boolean): void {
    if (value instanceof Gap) {
      plan.push(stepOf(html, value.index, write, isAlone));
      html = "";
    } else if (write) html += write(value);
    else if (Array.isArray(value)) value.forEach((child) => add(child));
    else if (isValidElement(value)) addElement(value as InnerVNode);
    else if (value != null) html += escapeHtml(`${value}`);
  }
  function addElement(element: InnerVNode): void {
    const { type, key, props } = element;
    if (element !== top && (type === Fragment || key != null)) outline.isFlat = false;
    if (type === Fragment) return add(props.children, undefined, true);
    html += `<${type}`;
    for (const name in props) if (name !== "children") add(props[name], writerOn(type as string, name));
    if (kindOf(type as string) === "void") {
      html += "/>";
      return;
    }
    html += ">";
    add(props.children, undefined, true);
    html += `</${type}>`;
  }
  add(top);
  plan.push(stepOf(html, -1));
  return plan;
}

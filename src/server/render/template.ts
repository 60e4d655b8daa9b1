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
import { renderNode } from "./node.ts";
import type { Scope } from "./state.ts";

/** Builds the JSX. */
export type Shape = ((values: unknown[]) => VNode) & { plan?: Step[] };

/** Fixed HTML, then a value: an attribute where there is a writer, else a child. The last step has no value. */
interface Step {
  /** As it is, and with the quote that ends an attribute which the step before has left open. */
  html: [string, string];
  /** The same, up to where a string value starts. Absent where the writer has to see even a string. */
  beforeText: [string, string] | undefined;
  index: number;
  write: Writer | undefined;
}

/** Stands for a value while a shape is being read. */
class Gap {
  readonly index: number;
  constructor(index: number) {
    this.index = index;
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
// Preact and libraries know an element by these two.
Object.assign(Block.prototype, { constructor: h("i", null).constructor, $$typeof: ELEMENT });

/** What compiled JSX calls. */
export function block(shape: Shape, values: unknown[]): Block {
  return new Block(shape, values);
}

/** Renders a block. Joining the pieces at the end costs as much as making them, so it makes as few as it can. */
export function renderBlock({ shape, values, element }: Block, scope: Scope): string {
  if (element !== undefined) return renderNode(element, scope);
  const plan = shape.plan ??= planOf(shape, values.length);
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
      out = out + html[open] + (write === undefined ? renderNode(value, scope) : write(value));
      open = 0;
    }
  }
  return out + plan[last].html[open];
}

function stepOf(html: string, index: number, write?: Writer): Step {
  // `+` keeps its pieces apart, to be walked again for every page. `join` makes them one.
  const both = (end = "") => ["", '"'].map((quote) => [...quote + html + end].join("")) as [string, string];
  return { html: both(), beforeText: write && !write.open ? undefined : both(write?.open), index, write };
}

function writerOn(tag: string, prop: string): Writer {
  const write = writerFor(prop);
  return write.open ? write : (value) => write(value, tag);
}

function planOf(shape: Shape, count: number): Step[] {
  const plan: Step[] = [];
  let html = "";
  function add(value: unknown, write?: Writer): void {
    if (value instanceof Gap) {
      plan.push(stepOf(html, value.index, write));
      html = "";
    } else if (write) html += write(value);
    else if (Array.isArray(value)) value.forEach((child) => add(child));
    else if (isValidElement(value)) addElement(value as InnerVNode);
    else if (value != null) html += escapeHtml(`${value}`);
  }
  function addElement({ type, props }: InnerVNode): void {
    if (type === Fragment) return add(props.children);
    html += `<${type}`;
    for (const name in props) if (name !== "children") add(props[name], writerOn(type as string, name));
    if (kindOf(type as string) === "void") {
      html += "/>";
      return;
    }
    html += ">";
    add(props.children);
    html += `</${type}>`;
  }
  add(shape(Array.from({ length: count }, (_, index) => new Gap(index))));
  plan.push(stepOf(html, -1));
  return plan;
}

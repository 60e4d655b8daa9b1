/**
 * JSX that the server rendered for an island. Its DOM is turned back into elements, so it needs no code, and islands
 * within it share the outer island's context. Only a page that has some loads this.
 * @module
 */
import { type ComponentChild, Fragment, h, type VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { markerOf, revive } from "./revive.ts";
import { type IslandStart, opensIsland, rangeFrom } from "./range.ts";
import { FLAGS } from "../../shared/document/dom-names.ts";
import { replaceStandIns } from "../../shared/props/stand-ins.ts";
import { triggered } from "./trigger.ts";

/** Replaces each slot's stand-in in the props of the island in `range`. */
export async function reviveSlots(props: object, range: ChildNode[]): Promise<void> {
  const slots = new Map<number, Promise<ComponentChild[]>>();
  findSlots(range.slice(1, -1), slots);
  const content = new Map<number, ComponentChild[]>();
  for (const [id, loading] of slots) content.set(id, await loading);
  replaceStandIns<{ __slot: number }>(props, "__slot", ({ __slot }) => {
    const children = content.get(__slot) ?? [];
    return children.length == 1 ? children[0] : h(Fragment, null, ...children);
  });
}

// A slot that the island did not render waits in a template.
function childrenOf(node: ChildNode): ChildNode[] {
  return [...(node instanceof HTMLTemplateElement ? node.content : node).childNodes];
}

function eachRange<T>(nodes: ChildNode[], visit: (range: ChildNode[]) => T): T[] {
  const results = [];
  for (let index = 0, range; index < nodes.length; index += range.length) {
    results.push(visit(range = rangeFrom(nodes[index])));
  }
  return results;
}

function findSlots(nodes: ChildNode[], slots: Map<number, Promise<ComponentChild[]>>): void {
  eachRange(nodes, (range) => {
    if (range.length == 1) return findSlots(childrenOf(range[0]), slots);
    const id = Number(range[0].nodeValue!.slice(1));
    if (id >= 0 && !slots.has(id)) slots.set(id, toElements(range.slice(1, -1)));
  });
}

async function toElements(nodes: ChildNode[], inert = false): Promise<ComponentChild[]> {
  const children = await Promise.all(eachRange(nodes, (range) => toElement(range, inert)));
  return children.filter((child) => child !== null);
}

async function toElement(range: ChildNode[], inert: boolean): Promise<ComponentChild> {
  const [node] = range;
  if (opensIsland(node) && !inert) return nestedIsland(node, range);
  if (range.length > 1) return h(Fragment, null, ...await toElements(range.slice(1, -1), inert));
  if (node instanceof Text) return node.nodeValue;
  if (!(node instanceof Element) || node.matches("template[data-slots]")) return null;
  const props: Record<string, unknown> = {};
  for (const { name, value } of node.attributes) {
    // These attributes are a field's first state, not one to hold it to.
    const initial = node.localName == "input" && { value: "defaultValue", checked: "defaultChecked" }[name];
    props[initial || name] = FLAGS.test(name) || value;
  }
  return h(node.localName, props, ...await toElements(childrenOf(node), inert));
}

async function nestedIsland(start: IslandStart, range: ChildNode[]): Promise<ComponentChild> {
  const asleep = h(Fragment, null, ...await toElements(range.slice(1, -1), true)) as VNode;
  // Hydration is about to take the markers out of the document, so the island is read from a copy.
  const copy = document.createDocumentFragment();
  copy.append(...range.map((node) => node.cloneNode(true)));
  const wake = () => revive([...copy.childNodes]).catch((error) => (console.error(error), asleep));
  if (!markerOf(start).client) return wake();
  return h(Sleeper, { asleep, waking: triggered(start).then(wake) });
}

function Sleeper({ asleep, waking }: { asleep: VNode; waking: Promise<VNode> }): VNode {
  const [element, setElement] = useState(asleep);
  useEffect(() => void waking.then(setElement), [waking]);
  return element;
}

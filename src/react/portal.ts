/**
 * `createPortal`, whose events travel through the component tree as React's do. Preact's follow only the DOM.
 * @module
 */
import { type Component, type ComponentChildren, createPortal as movePortal, h, type VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { options } from "./internals.ts";
import { nodesOf, tagsAround } from "./instance.ts";

interface PortalProps {
  container: Element;
  children?: ComponentChildren;
}

/** The nodes that each event has been relayed to, in either phase, since one portal may lie within another's DOM. */
const relayed = /* @__PURE__ */ new WeakMap<Event, [bubbled: Set<Element>, captured: Set<Element>]>();

/** The event that a prop listens for, and whether it captures. */
function eventOf(prop: string): [type: string, captures: boolean] {
  const name = prop.replace(/(?<!Pointer)Capture$/, "");
  return [name.startsWith("on") ? name.slice(2).toLowerCase() : "", name != prop];
}

function relay(portal: Component, event: Event, capturing: boolean): void {
  const path = event.composedPath();
  if (!nodesOf(portal).some((node) => path.includes(node))) return;
  if (!relayed.has(event)) relayed.set(event, [new Set(), new Set()]);
  const done = relayed.get(event)![+capturing];
  const tags = tagsAround(portal);
  for (const { node, props } of capturing ? tags.reverse() : tags) {
    if (event.cancelBubble || path.includes(node) || done.has(node)) continue;
    done.add(node);
    for (const [prop, handler] of Object.entries(props)) {
      const [type, captures] = eventOf(prop);
      if (type != event.type || captures != capturing || typeof handler != "function") continue;
      Object.defineProperty(event, "currentTarget", { value: node, configurable: true, enumerable: true });
      try {
        handler(options.event?.(event) ?? event);
      } finally {
        Reflect.deleteProperty(event, "currentTarget");
      }
    }
  }
}

/** React Aria renders its collections into a document of its own making, which has only what React calls. */
function completeDocument(owner: Document): void {
  owner.createElementNS ??= ((_: string, type: string) => {
    const node = owner.createElement(type);
    // Its elements claim to be comments, which Preact would step over.
    return Object.assign(node, { nodeType: 1, remove: () => node.parentNode!.removeChild(node) });
  }) as Document["createElementNS"];
}

function Portal(this: Component, { container, children }: PortalProps): ComponentChildren {
  useLayoutEffect(() => {
    const stop = new AbortController();
    const wanted = new Set(tagsAround(this).flatMap(({ props }) => Object.keys(props)));
    for (const [type, capture] of [...wanted].map(eventOf)) {
      if (type) {
        container.addEventListener(type, (event) => relay(this, event, capture), { capture, signal: stop.signal });
      }
    }
    return () => stop.abort();
  });
  completeDocument(container.ownerDocument);
  return movePortal(children as VNode, container);
}

/** Renders children into another part of the document. */
export function createPortal(children: ComponentChildren, container: Element, key?: string): VNode {
  return Object.assign(h(Portal as never, { container, key }, children), { containerInfo: container }) as VNode;
}

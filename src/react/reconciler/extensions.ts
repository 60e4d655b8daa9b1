/**
 * Where features that few pages load, and development, take part in rendering.
 * @module
 */
import type { Field } from "../host/values.ts";
import type { Draft, Fiber, Lanes, Props, Root } from "./fiber.ts";

/** Each is set by one module. */
export const extensions: {
  /** Runs around the render of each component. */
  aroundRender?(draft: Draft, render: () => unknown): unknown;
  unmounted?(fiber: Fiber): void;
  /** A commit has changed the DOM, and is about to run its layout effects. */
  mutated?(): void;
  /** Which of the lanes that are ready render next, once there have been transitions. */
  chooseLanes?(root: Root, ready: Lanes): Lanes;
  /** Shows the next page as a transition, once there has been a `Suspense` whose fallback it might cause. */
  navigate?(tree: { top: Fiber; update(element: unknown): void }, element: unknown): Promise<void> | undefined;
  /** Queues what else follows from an event that bubbles. */
  afterEvent?(event: Event, target: Fiber): void;
  /** Sets a prop if its element is a custom one, and says whether it has. */
  setCustomProp?(fiber: Fiber, name: string, old: unknown, writes: boolean): boolean;
  attributeFor?(prop: string): [name: string, namespace?: string];
  showSelect?(field: Field, props: Props, old?: Props): void;
  /** The element that stands for a child, if that is a promise or the element of another JSX run time. */
  elementFor?(child: object): object | undefined;
  keyFields?(event: Props): Props;
  /** Moves a new node to the head, if it belongs there. */
  hoist?(fiber: Fiber): void;
  keepCaret?(focused: HTMLElement): (() => void) | undefined;
  /** In development: the newest version of a component. */
  newest?(type: unknown): unknown;
  /** In development: a tree has begun. */
  started?(top: Fiber): void;
  /** In development: a boundary or a root has caught an error. */
  failed?(error: unknown): void;
  /** In development: the HTML in this element is about to be replaced. The result is called once it has been. */
  mismatched?(parent: Element): () => void;
} = {};

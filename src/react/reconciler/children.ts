/**
 * Matches what a component returned with the children that it had: by key, else by place, empty places included.
 * @module
 */
import { Fragment } from "preact";
import { extensions } from "./extensions.ts";
import { type Draft, type Fiber, mistake, type Props, type Ref } from "./fiber.ts";

interface Child {
  type?: Fiber["type"];
  key?: string | null;
  props: Props;
  ref?: Ref;
}

/** A draft that leaves a fiber as it is. */
export function draftOf(fiber: Fiber): Draft {
  const { props, ref, index, hooks, reads, value } = fiber;
  return { fiber, props: props!, ref, index, hooks, reads, value };
}

/** Whether a value is shown as text. */
export function isText(value: unknown): value is string | number | bigint {
  return typeof value == "string" || typeof value == "number" || typeof value == "bigint";
}

function isList(value: unknown): value is Iterable<unknown> {
  return typeof value == "object" && typeof (value as Iterable<unknown> | null)?.[Symbol.iterator] == "function";
}

function childOf(value: unknown): Child | undefined {
  if (isText(value)) return value === "" ? undefined : { props: { text: `${value}` } };
  if (!value || typeof value != "object") return;
  value = extensions.elementFor?.(value) ?? value;
  // The mark is a symbol, which JSON cannot forge.
  if (typeof (value as Props).$$typeof == "symbol") {
    let { type, key, props, ref } = value as Props;
    if (__SKERRY__.dev) type = extensions.newest?.(type) ?? type;
    // An element from a package with a JSX run time of its own may have React's symbol for a fragment.
    if (typeof type == "symbol") type = Fragment;
    if (typeof type == "string" || typeof type == "function") return { type, key, props, ref };
    throw mistake(
      `Element type is invalid: it is ${typeof type}, where a tag or a component belongs.`,
      __SKERRY__.dev && "Check that the component is exported, and that default and named imports are not mixed up.",
    );
  }
  if (isList(value)) return { type: Fragment as Fiber["type"], props: { children: value } };
  throw mistake(
    `Objects are not valid as a React child (found one with the keys ${Object.keys(value as object)}).`,
    __SKERRY__.dev && "Render one of its fields, or turn it into text.",
  );
}

/** Gives a draft its children. With `afresh`, none of the old ones is kept. */
export function matchChildren(draft: Draft, output: unknown, isHydrating: boolean, afresh?: boolean): void {
  const parent = draft.fiber;
  const element = output as Child | undefined;
  if (element?.type == Fragment && element.key == null) output = element.props.children;
  const isMany = isList(output);
  const old = parent.children;
  // The nodes under a new component are put in place together, by whichever ancestor is not new.
  const places = !isHydrating &&
    !!(parent.props || typeof parent.type == "string" || parent.isContainer || parent.range);
  const children: Draft[] = draft.children = [];
  const removed: Fiber[] = afresh ? [...old] : [];
  let next = removed.length;
  let rest: Map<unknown, Fiber> | undefined;
  let kept: Set<Fiber> | undefined;
  let lastInPlace = 0;
  let index = -1;

  for (const value of isMany ? output as Iterable<unknown> : [output]) {
    index++;
    const child = childOf(value);
    if (!child) continue;
    const { type, key } = child;
    let fiber: Fiber | undefined;
    if (!rest && old[next] && (old[next].key ?? old[next].index) === (key ?? index)) {
      fiber = old[next++];
      if (fiber.type != type) removed.push(fiber);
    } else if (next < old.length) {
      // The order has changed, so the rest have to be looked up.
      rest ??= new Map(old.slice(next).map((other) => [other.key ?? other.index, other]));
      // A lone element takes the first child with its key or with none, and a lone text only the very first.
      fiber = isMany ? rest.get(key ?? index) : type ? old.find((other) => other.key == key) : old[0];
      if (fiber?.type == type) {
        rest.delete(key ?? index);
        (kept ??= new Set()).add(fiber!);
      }
    }
    let isPlaced = places;
    if (!fiber || fiber.type != type) {
      const { root, container } = parent;
      fiber = { type, key, parent, root, container, children: [], hooks: [], index, lanes: 0, below: 0 };
    } else if (fiber.index >= lastInPlace) {
      lastInPlace = fiber.index;
      isPlaced = false;
    }
    const { hooks, reads, value: provided } = fiber;
    children.push({ fiber, props: child.props, ref: child.ref, index, hooks, reads, value: provided, isPlaced });
  }
  for (; next < old.length; next++) if (!kept?.has(old[next])) removed.push(old[next]);
  draft.removed = removed;
}

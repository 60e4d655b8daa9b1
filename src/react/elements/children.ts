/**
 * `React.Children`. Unlike preact/compat's, it visits empty children and gives every element a key, as libraries that
 * track children by key or by index expect.
 * @module
 */
import { cloneElement, type ComponentChild, type ComponentChildren } from "preact";
import { isValidElement } from "../semantics.ts";

type Visitor = (child: ComponentChild, index: number) => unknown;

function visit(children: unknown, path: string, each: (child: ComponentChild, key: string) => void): void {
  const isList = typeof children == "object" && children && Symbol.iterator in children;
  [...isList ? children as Iterable<unknown> : [children]].forEach((child, index) => {
    const key = path + (isValidElement(child) && child.key != null ? `$${child.key}` : index.toString(36));
    if (typeof child == "object" && child && Symbol.iterator in child) visit(child, `${key}:`, each);
    else if (typeof child != "function") each(typeof child == "boolean" ? null : child as ComponentChild ?? null, key);
  });
}

function map(children: ComponentChildren, change: Visitor, self?: unknown): ComponentChild[] | null | undefined {
  if (children == null) return children as null | undefined;
  const results: ComponentChild[] = [];
  let index = 0;
  visit(children, ".", (child, key) => {
    const result = change.call(self, child, index++);
    const items = [result].flat(Infinity) as ComponentChild[];
    items.forEach((item, position) => {
      if (item == null) return;
      if (!isValidElement(item)) return results.push(item);
      const own = item.key != null && item.key != (child as typeof item | null)?.key ? `${item.key}/` : "";
      results.push(cloneElement(item, { key: Array.isArray(result) ? `${key}/${own}${position}` : own + key }));
    });
  });
  return results;
}

function forEach(children: ComponentChildren, each: Visitor, self?: unknown): void {
  map(children, (child, index) => void each.call(self, child, index));
}

function count(children: ComponentChildren): number {
  return map(children, () => 1)?.length ?? 0;
}

function toArray(children: ComponentChildren): ComponentChild[] {
  return map(children, (child) => child) ?? [];
}

function only<T>(children: T): T {
  if (!isValidElement(children)) throw new Error("React.Children.only expected a single element.");
  return children;
}

/** Tools for the `children` prop. */
export const Children = { map, forEach, count, toArray, only };

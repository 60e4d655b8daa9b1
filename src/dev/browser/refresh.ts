/**
 * Fast Refresh: swaps each edited component for its new self, in place, by way of Prefresh.
 * @module
 */
import "@prefresh/core";
import { flush } from "@prefresh/utils";
import { options } from "preact";
import { live } from "../../page/router/live.ts";
import type { Instance } from "../registry.ts";

/** What the compiler says about a component or a hook. */
export interface Registration {
  name: string;
  /** The hooks that it calls. State is kept while this stays the same. */
  signature: string;
  reset: boolean;
  isHook: boolean;
}

interface Prefresh {
  getPendingUpdates(): unknown[];
  register(type: unknown, id: string): void;
  sign(type: unknown, key: string, reset: boolean, hooks: () => unknown[], step: "begin"): void;
}

type Parts = Record<string, unknown>;

const prefresh = (self as unknown as { __PREFRESH__: Prefresh }).__PREFRESH__;
const families = new WeakMap<object, string>();
/** Every version of each component, the newest last. */
const generations = new Map<string, Parts[]>();

// Prefresh brings a scheduler, but a page has to render when it would in production.
options.debounceRendering = undefined;

/** The id that all versions of a component share. Nothing, for any other value. */
export function familyOf(value: unknown): string | undefined {
  return families.get(value as object);
}

/** Notes a component or a hook that `module` has just defined. A null `value` stands for its default export. */
export function register(module: Instance, facts: Registration, value: unknown, hooks: () => unknown[]): void {
  const { name, signature, reset, isHook } = facts;
  function add(type: unknown, id: string): void {
    // A class is mounted afresh, as React does it, and so is the provider of a context that was made anew.
    if (typeof type != "function" || families.has(type) || type.prototype?.render || "Provider" in type) return;
    prefresh.sign(type, signature, reset, hooks, "begin");
    if (isHook) return;
    prefresh.register(type, id);
    families.set(type, id);
    const parts = type as unknown as Parts;
    generations.set(id, [...generations.get(id) ?? [], parts]);
    // `memo` and `defineWidget` hold components that have no name of their own.
    const { component, fallback, error } = (parts.definition ?? {}) as Parts;
    const inner = { type: parts.type, body: parts.body, component, fallback, error };
    for (const [key, part] of Object.entries(inner)) add(part, `${id}.${key}`);
  }
  add(value ?? module.exports.default, `${module.id} ${name}`);
}

/** Renders the new version of every component that has one. `commit` shows new content in the same render. */
export function replaceComponents(commit?: () => void): void {
  if (!prefresh.getPendingUpdates().length) return commit?.();
  // Modules that did not run again still hold an old version, and may read its `getLayout` or `getInitialProps`.
  for (const versions of generations.values()) {
    const newest = versions[versions.length - 1];
    for (const old of versions.slice(0, -1)) {
      for (const key in old) if (!(key in newest)) delete old[key];
      for (const key in newest) Reflect.set(old, key, newest[key]);
    }
  }
  flush();
  commit?.();
  live.refresh?.();
}

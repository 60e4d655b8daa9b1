/**
 * Fast Refresh: swaps each edited component for its new self, in place.
 * @module
 */
import { live } from "../../page/router/live.ts";
import { runCleanups } from "../../react/reconciler/effects.ts";
import { extensions } from "../../react/reconciler/extensions.ts";
import { type Fiber, INSERTION, LAYOUT, PASSIVE, URGENT } from "../../react/reconciler/fiber.ts";
import { schedule } from "../../react/reconciler/scheduler.ts";
import type { Instance } from "../registry.ts";

/** What the compiler says about a component or a hook. */
export interface Registration {
  name: string;
  /** The hooks that it calls. State is kept while this stays the same. */
  signature: string;
  reset: boolean;
  isHook: boolean;
}

interface Signature extends Pick<Registration, "signature" | "reset"> {
  /** The app's own hooks that it calls. */
  hooks(): unknown[];
}

type Parts = Record<string, unknown>;

const signatures = new WeakMap<object, Signature>();
const families = new WeakMap<object, string>();
/** Every version of each component, the newest last. */
const generations = new Map<string, Parts[]>();
const tops = new Set<Fiber>();
let hasEdits = false;

extensions.started = (top) => tops.add(top);
extensions.newest = (type) => generations.get(familyOf(type)!)?.at(-1);

/** The hooks that a function calls, those of its own hooks included. Nothing if its state can never be kept. */
function fullSignature(type: unknown, seen = new Set<unknown>()): string | undefined {
  const own = signatures.get(type as object);
  if (!own || seen.has(type)) return "";
  seen.add(type);
  try {
    const inner = own.hooks().map((hook) => typeof hook == "function" ? fullSignature(hook, seen) : undefined);
    return own.reset || inner.includes(undefined) ? undefined : [own.signature, ...inner].join("\n");
  } catch {
    // One of the hooks cannot be reached from where the component was defined.
  }
}

function refresh(fiber: Fiber): void {
  fiber.children.forEach(refresh);
  const newest = extensions.newest!(fiber.type) as Fiber["type"];
  if (!newest || newest == fiber.type) return;
  const signature = fullSignature(newest);
  if (signature !== undefined && signature == fullSignature(fiber.type)) {
    // Effects and memos run again, since their code may be what was edited.
    for (const hook of fiber.hooks) hook.deps &&= undefined;
  } else {
    for (const kind of [INSERTION, LAYOUT, PASSIVE]) runCleanups(fiber, fiber.hooks, kind);
    fiber.hooks = [];
  }
  fiber.type = newest;
  fiber.isForced = true;
  schedule(fiber, URGENT, true);
}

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
    if (!signatures.has(type)) signatures.set(type, { signature, reset, hooks });
    if (isHook) return;
    hasEdits ||= generations.has(id);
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
  if (!hasEdits) return commit?.();
  hasEdits = false;
  // Modules that did not run again still hold an old version, and may read its `getLayout` or `getInitialProps`.
  for (const versions of generations.values()) {
    const newest = versions[versions.length - 1];
    for (const old of versions.slice(0, -1)) {
      for (const key in old) if (!(key in newest)) delete old[key];
      for (const key in newest) Reflect.set(old, key, newest[key]);
    }
  }
  tops.forEach(refresh);
  commit?.();
  live.refresh?.();
}

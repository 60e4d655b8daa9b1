/**
 * Calls a function component, and lets hooks know which one is rendering.
 * @module
 */
import { foreign } from "../foreign/dispatcher.ts";
import { type ComponentType, type Draft, type Hook, LAYOUT, mistake } from "./fiber.ts";

/** The key of the context that `getChildContext` makes. */
export const LEGACY: object = {};

const MOST_RERENDERS = 25;

/** One call of a component. */
export interface Call {
  draft: Draft;
  /** The hooks to start from: those of the last commit, or of the last call if this one repeats it. */
  earlier: Hook[];
  /** The updates that it made to its own state, for which it is called again, and those of the call before. */
  made: [queue: object, action: unknown][];
  repeatsFor?: Call["made"];
}

/** The call that is under way. */
export let call: Call | undefined;

/** The draft of the component that is rendering. */
export function currentDraft(): Draft {
  if (!call) {
    throw mistake(
      "Invalid hook call.",
      __SKERRY__.dev && "Hooks can be called only while a function component renders.",
    );
  }
  return call.draft;
}

/** Runs the code of a component, or of a class, with hooks referring to `draft`. */
export function callWithHooks(draft: Draft, render: () => unknown): unknown {
  const outer = call;
  const { H } = foreign;
  foreign.H = null;
  try {
    let earlier = draft.fiber.hooks;
    let repeatsFor;
    for (let round = 0; round < MOST_RERENDERS; round++) {
      const made: Call["made"] = [];
      call = { draft, earlier, made, repeatsFor };
      draft.hooks = [];
      draft.effects = [];
      draft.reads = undefined;
      const output = render();
      if (!made.length) return output;
      earlier = draft.hooks;
      repeatsFor = made;
    }
    throw mistake(
      "Too many re-renders.",
      __SKERRY__.dev && "A component sets its own state each time that it renders.",
    );
  } finally {
    call = outer;
    foreign.H = H;
  }
}

/** Runs a function among the layout effects of a draft, if that is committed. */
export function afterCommit(draft: Draft, run: () => void): void {
  (draft.effects ??= []).push({ kind: LAYOUT, run });
}

/** What a context gives at a place in the tree. */
export function valueIn(contexts: Map<object, unknown>, context: object): unknown {
  return contexts.has(context) ? contexts.get(context) : (context as { _currentValue?: unknown })._currentValue;
}

/** Reads a context for the component that is rendering, which renders again when the value changes. */
export function readContext(context: object): unknown {
  const draft = currentDraft();
  const value = valueIn(draft.scope!.contexts, context);
  (draft.reads ??= new Map()).set(context, value);
  return value;
}

/** The part of the legacy context that a component asks for. */
export function legacyContextFor({ contextTypes }: ComponentType): object | undefined {
  const all = contextTypes && readContext(LEGACY);
  return contextTypes && Object.fromEntries(Object.keys(contextTypes).map((name) => [name, all?.[name]]));
}

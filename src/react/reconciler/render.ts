/**
 * The first half of an update: walks the tree, calls the components that need it, and makes drafts.
 * @module
 */
import { childrenOfTag } from "../host/content.ts";
import { draftOf, matchChildren } from "./children.ts";
import { claim, expectEnd } from "./claim.ts";
import { callWithHooks, legacyContextFor, valueIn } from "./current.ts";
import { failureOf } from "./errors.ts";
import { extensions } from "./extensions.ts";
import { ALWAYS, type ComponentType, type Draft, type Fiber, type Scope, UNCHANGED } from "./fiber.ts";
import { isThenable } from "./tree.ts";

/** The method of `Component` that renders a class. It hangs there so that a page with no class does not load it. */
export const RENDER_CLASS: unique symbol = /* @__PURE__ */ Symbol();

/** Takes back what a render has done since its list of undoings had this length. */
export function rollBack({ undo }: Scope, length: number): void {
  while (undo.length > length) undo.pop()!();
}

/** Renders a draft and what is below it, as far as there is anything to do. */
export function visit(draft: Draft, scope: Scope): void {
  const { fiber, props, reads } = draft;
  const own = fiber.lanes & scope.lanes;
  const below = fiber.below & scope.lanes;
  let hasInput = props != fiber.props;
  reads?.forEach((value, context) => hasInput ||= !Object.is(value, valueIn(scope.contexts, context)));
  fiber.wasUpdated = !!own;
  if (!hasInput && !own && !below && !scope.reveals) return;
  draft.scope = scope;
  if (own || below) {
    fiber.lanes &= ~own;
    scope.undo.push(() => {
      fiber.lanes |= own;
      fiber.below |= below;
    });
  }
  try {
    if (typeof fiber.type != "function") return visitHost(draft, scope, hasInput);
    draft.caught = fiber.failures?.slice();
    draft.hasChanged = hasInput || fiber.isForced || !!draft.caught;
    let output: unknown = UNCHANGED;
    try {
      if (hasInput || own) output = renderComponent(draft);
    } catch (thrown) {
      // After a component that waits, hydration could not tell which nodes are those of the next.
      if (!isThenable(thrown) || scope.cursor) throw thrown;
      return void scope.waits.push(thrown);
    }
    const before = scope.undo.length;
    try {
      visitOutput(draft, scope, output);
    } catch (thrown) {
      // What fails while hydrating is first rendered afresh.
      if (!fiber.catches || draft.caught || (scope.cursor && fiber.parent)) throw thrown;
      rollBack(scope, before);
      draft.caught = [failureOf(thrown, fiber)];
      draft.hasChanged = true;
      draft.attempted = draft.hooks;
      visitOutput(draft, scope, renderComponent(draft));
    }
  } catch (thrown) {
    throw failureOf(thrown, fiber);
  }
}

function visitHost(draft: Draft, scope: Scope, hasInput: boolean): void {
  const { type } = draft.fiber;
  const cursor = scope.cursor && claim(draft, scope.cursor);
  if (!type) return;
  const output = hasInput ? childrenOfTag(type as string, draft.props) : UNCHANGED;
  descend(draft, scope.cursor ? { ...scope, cursor } : scope, output);
  if (cursor) expectEnd(cursor);
}

function renderComponent(draft: Draft): unknown {
  const { fiber, props } = draft;
  const type = fiber.type as ComponentType;
  const renderClass = type.prototype?.[RENDER_CLASS];
  const render = () =>
    callWithHooks(
      draft,
      () =>
        renderClass
          ? renderClass(draft)
          : type.call(fiber, props, __SKERRY__.traits.functionsHaveLegacyContext ? legacyContextFor(type) : undefined),
    );
  const output = extensions.aroundRender ? extensions.aroundRender(draft, render) : render();
  if (renderClass || draft.hasChanged) return output;
  // Its updates have come to nothing.
  fiber.wasUpdated = false;
  draft.effects = draft.effects!.filter(({ kept }) => !kept);
  return UNCHANGED;
}

function visitOutput(draft: Draft, scope: Scope, output: unknown): void {
  const { fiber, value } = draft;
  const { provides } = fiber;
  if (provides) {
    scope = { ...scope, contexts: new Map(scope.contexts).set(provides, value) };
    if (!Object.is(value, fiber.value)) markReaders(fiber, provides);
  }
  (fiber.descend ?? descend)(draft, scope, output);
}

/** Marks the way to each reader of a context. What is waiting may read it too, and has no fibers to say so. */
function markReaders(fiber: Fiber, context: object): boolean {
  let leads = !!fiber.isWaiting;
  for (const child of fiber.children) {
    if ((child.provides != context && markReaders(child, context)) || child.reads?.has(context)) leads = true;
  }
  if (leads) fiber.below |= ALWAYS;
  return leads;
}

/** Renders the children of a draft: those in `output`, or the old ones if that is `UNCHANGED`. */
export function descend(draft: Draft, scope: Scope, output: unknown): void {
  const { fiber } = draft;
  if (output !== UNCHANGED) matchChildren(draft, output, !!scope.cursor, !!draft.caught);
  else if (fiber.below & scope.lanes || scope.reveals) draft.children = fiber.children.map(draftOf);
  else return;
  for (const child of draft.children!) visit(child, scope);
  const before = fiber.below;
  fiber.below = draft.children!.reduce((lanes, { fiber: child }) => lanes | child.lanes | child.below, 0);
  // A child that this render removes may have updates, and may yet stay.
  if (before & ~fiber.below) scope.undo.push(() => fiber.below |= before);
}

/**
 * Shows our tree in the shape of React's fibers. The libraries that have a renderer of their own walk those, from the
 * instance of a class, to find the contexts that they have to carry over.
 * @module
 */
import { call } from "../reconciler/current.ts";
import type { Fiber } from "../reconciler/fiber.ts";
import { pathFrom } from "../reconciler/tree.ts";
import { twinOf } from "./twins.ts";

const views = /* @__PURE__ */ new WeakMap<object, object>();
const shown = /* @__PURE__ */ new WeakSet<object>();

/** A parent has its new children only after a commit, so the way to the component that is rendering is added. */
function childrenOf(fiber: Fiber): Fiber[] {
  const onTheWay = pathFrom(call?.draft.fiber).find(({ parent }) => parent == fiber);
  return onTheWay && !fiber.children.includes(onTheWay) ? [onTheWay, ...fiber.children] : fiber.children;
}

function typeOf(fiber: Fiber): unknown {
  const { type, provides } = fiber;
  const value = provides && (call?.draft.scope?.contexts.get(provides) ?? fiber.value);
  // A context that holds one of these views would lead nowhere in the other tree.
  return provides == type && type && !shown.has(value as object) ? twinOf(type as object).type : type;
}

/** A view of a fiber that is always up to date. */
export function viewOf(fiber: Fiber | undefined): object | null {
  if (!fiber) return null;
  if (views.has(fiber)) return views.get(fiber)!;
  const view = {
    key: fiber.key,
    alternate: null,
    get type(): unknown {
      return typeOf(fiber);
    },
    get stateNode(): unknown {
      return fiber.node ?? fiber.instance ?? (fiber.isContainer ? { containerInfo: fiber.container } : null);
    },
    get return(): unknown {
      return viewOf(fiber.parent);
    },
    get child(): unknown {
      return viewOf(childrenOf(fiber)[0]);
    },
    get sibling(): unknown {
      const siblings = fiber.parent ? childrenOf(fiber.parent) : [];
      return viewOf(siblings[siblings.indexOf(fiber) + 1]);
    },
    get memoizedProps(): unknown {
      return fiber.props;
    },
    get memoizedState(): unknown {
      const { hooks } = call?.draft.fiber == fiber ? call.draft : fiber;
      return hooks.reduceRight<unknown>((next, { value }) => ({ memoizedState: value, next }), null);
    },
  };
  views.set(fiber, view);
  shown.add(view);
  return view;
}

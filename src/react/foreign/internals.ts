/**
 * React's shared internals, through which a renderer that is built on `react-reconciler` takes over the hooks.
 * @module
 */
import * as hooks from "../hooks.ts";
import * as moreHooks from "../more-hooks.ts";
import { call } from "../reconciler/current.ts";
import { foreign } from "./dispatcher.ts";
import { twinOf } from "./twins.ts";

let own: typeof foreign.H | undefined;

/** Our hooks as a dispatcher. Libraries look into it for what the renderer supports, and some wrap it. */
function ownHooks(): typeof foreign.H {
  const direct = (hook: (...args: unknown[]) => unknown) => (...args: unknown[]) => {
    const { H } = foreign;
    foreign.H = null;
    try {
      return hook(...args);
    } finally {
      foreign.H = H;
    }
  };
  return own ??= Object.fromEntries(
    Object.entries({ ...hooks, ...moreHooks }).map(([name, hook]) => [name, direct(hook as () => unknown)]),
  );
}

/** Those of React 19. */
export const __CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE: object = /* @__PURE__ */ Object.assign(
  foreign,
  { A: null, T: null, S: null, actQueue: null, thrownErrors: [], twinOf },
);

/** Those of React 18 and older. */
export const __SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED = {
  ReactCurrentOwner: { current: null },
  ReactCurrentBatchConfig: { transition: null },
  ReactCurrentActQueue: { current: null },
  ReactDebugCurrentFrame: { setExtraStackFrame(): void {}, getStackAddendum: (): string => "" },
  ReactCurrentDispatcher: {
    get current(): typeof foreign.H {
      return foreign.H ?? (call || !__SKERRY__.browser ? ownHooks() : null);
    },
    set current(given) {
      Object.assign(foreign, { H: given == own ? null : given, twinOf });
    },
  },
};

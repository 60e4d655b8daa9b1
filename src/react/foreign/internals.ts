/**
 * React's shared internals, through which a renderer that is built on `react-reconciler` takes over the hooks.
 * @module
 */
import { foreign } from "./dispatcher.ts";
import { twinOf } from "./twins.ts";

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
      return foreign.H;
    },
    set current(hooks) {
      Object.assign(foreign, { H: hooks, twinOf });
    },
  },
};

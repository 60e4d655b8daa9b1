/**
 * What `react-is` resolves to. The real package knows React's symbols, where our special elements are functions.
 * @module
 */
import { Fragment as OwnFragment } from "preact";
import { isValidElement } from "preact/compat";
import { Suspense as OwnSuspense } from "./suspense.ts";

interface Described {
  type: { $$typeof?: symbol; role?: string; type?: unknown; Provider?: unknown; contextType?: { Consumer: unknown } };
  containerInfo?: unknown;
}

export const Element: symbol = /* @__PURE__ */ Symbol.for("react.element");
export const ForwardRef: symbol = /* @__PURE__ */ Symbol.for("react.forward_ref");
export const Memo: symbol = /* @__PURE__ */ Symbol.for("react.memo");
export const Lazy: symbol = /* @__PURE__ */ Symbol.for("react.lazy");
export const Portal: symbol = /* @__PURE__ */ Symbol.for("react.portal");
export const ContextProvider: symbol = /* @__PURE__ */ Symbol.for("react.provider");
export const ContextConsumer: symbol = /* @__PURE__ */ Symbol.for("react.context");
export { isValidElement as isElement, OwnFragment as Fragment, OwnSuspense as Suspense };

/** The kind of an element, as one of this module's constants. */
export function typeOf(value: unknown): unknown {
  if (!isValidElement(value)) return;
  const { type, containerInfo } = value as unknown as Described;
  if (type as unknown == OwnFragment || type as unknown == OwnSuspense) return type;
  if (containerInfo) return Portal;
  if (type.Provider == type) return ContextProvider;
  if (type.contextType?.Consumer == type) return ContextConsumer;
  return type.type ? Memo : type.$$typeof ?? Element;
}

/** Whether an element can be made of this. */
export function isValidElementType(type: unknown): boolean {
  return typeof type == "string" || typeof type == "function";
}

const is = (kind: unknown) => (value: unknown): boolean => typeOf(value) === kind;

export const isFragment = /* @__PURE__ */ is(OwnFragment);
export const isSuspense = /* @__PURE__ */ is(OwnSuspense);
export const isPortal = /* @__PURE__ */ is(Portal);
export const isMemo = /* @__PURE__ */ is(Memo);
export const isLazy = /* @__PURE__ */ is(Lazy);
export const isForwardRef = /* @__PURE__ */ is(ForwardRef);
export const isContextProvider = /* @__PURE__ */ is(ContextProvider);
export const isContextConsumer = /* @__PURE__ */ is(ContextConsumer);

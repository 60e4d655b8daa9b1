/**
 * What `react-is` resolves to. The real package knows React's symbols, where our special elements are functions.
 * @module
 */
import { Fragment as OwnFragment } from "preact";
import { ELEMENT, isValidElement } from "./semantics.ts";
import { Suspense as OwnSuspense } from "./suspense.ts";

interface Described {
  type: { $$typeof?: symbol; Provider?: unknown; _context?: unknown };
}

/** The kind of a plain element. */
export const Element: symbol = ELEMENT;
/** The kind of an element of a `forwardRef` component. */
export const ForwardRef: symbol = /* @__PURE__ */ Symbol.for("react.forward_ref");
/** The kind of an element of a `memo` component. */
export const Memo: symbol = /* @__PURE__ */ Symbol.for("react.memo");
/** The kind of an element of a `lazy` component. */
export const Lazy: symbol = /* @__PURE__ */ Symbol.for("react.lazy");
/** The kind of a portal. */
export const Portal: symbol = /* @__PURE__ */ Symbol.for("react.portal");
/** The kind of a context's provider. */
export const ContextProvider: symbol = /* @__PURE__ */ Symbol.for("react.provider");
/** The kind of a context's consumer. */
export const ContextConsumer: symbol = /* @__PURE__ */ Symbol.for("react.context");
export { isValidElement as isElement, OwnFragment as Fragment, OwnSuspense as Suspense };

/** The kind of an element, as one of this module's constants. */
export function typeOf(value: unknown): unknown {
  if ((value as { $$typeof?: symbol } | undefined)?.$$typeof == Portal) return Portal;
  if (!isValidElement(value)) return;
  const { type } = value as unknown as Described;
  if (type as unknown == OwnFragment || type as unknown == OwnSuspense) return type;
  if (type.Provider == type) return ContextProvider;
  if (type._context) return ContextConsumer;
  return type.$$typeof ?? Element;
}

/** Whether an element can be made of this. */
export function isValidElementType(type: unknown): boolean {
  return typeof type == "string" || typeof type == "function";
}

const is = (kind: unknown) => (value: unknown): boolean => typeOf(value) === kind;

/** Whether a value is a fragment. */
export const isFragment = /* @__PURE__ */ is(OwnFragment);
/** Whether a value is a `Suspense` element. */
export const isSuspense = /* @__PURE__ */ is(OwnSuspense);
/** Whether a value is a portal. */
export const isPortal = /* @__PURE__ */ is(Portal);
/** Whether a value is an element of a `memo` component. */
export const isMemo = /* @__PURE__ */ is(Memo);
/** Whether a value is an element of a `lazy` component. */
export const isLazy = /* @__PURE__ */ is(Lazy);
/** Whether a value is an element of a `forwardRef` component. */
export const isForwardRef = /* @__PURE__ */ is(ForwardRef);
/** Whether a value is a context's provider. */
export const isContextProvider = /* @__PURE__ */ is(ContextProvider);
/** Whether a value is a context's consumer. */
export const isContextConsumer = /* @__PURE__ */ is(ContextConsumer);

/** React's is CommonJS, so it has a default import. */
export * as default from "./is.ts";

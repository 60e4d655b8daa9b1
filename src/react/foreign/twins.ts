/**
 * Our contexts are functions, and React's are objects. Where another renderer calls one of ours, it returns an element of
 * React's kind.
 * @module
 */

/** A context as `react-reconciler` wants it. */
export interface Twin {
  $$typeof: symbol;
  /** The type of its provider's element. */
  type: object;
  /** Our own form of it, which any renderer can call. */
  original: object;
  Provider: object;
  _context: Twin;
  _currentValue: unknown;
  _currentValue2: unknown;
}

const twins = /* @__PURE__ */ new WeakMap<object, Twin>();

/** React's form of one of our contexts. */
export function twinOf(context: object): Twin {
  // What is not a function is React's form already.
  if (typeof context != "function") return context as Twin;
  if (!twins.has(context)) {
    const value = (context as { _currentValue?: unknown })._currentValue;
    const twin = {
      $$typeof: Symbol.for("react.context"),
      original: context,
      Provider: context,
      _currentValue: value,
      _currentValue2: value,
    } as Twin;
    twin._context = twin;
    twin.type = __SKERRY__.traits.isReact18 ? { $$typeof: Symbol.for("react.provider"), _context: twin } : twin;
    twins.set(context, twin);
  }
  return twins.get(context)!;
}

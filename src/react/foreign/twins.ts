/**
 * Our contexts and built-in components are functions, and React's are objects and symbols. Where another renderer calls
 * one of ours, it returns an element of React's kind.
 * @module
 */

/** A context as `react-reconciler` wants it. */
export interface Twin {
  $$typeof: symbol;
  _currentValue: unknown;
  _currentValue2: unknown;
}

/** React's form of one of our contexts. */
export function twinOf(context: object): Twin {
  const ours = context as { twin?: Twin; _currentValue?: unknown };
  // What is not a function is React's form already.
  if (typeof context != "function") return context as Twin;
  const value = ours._currentValue;
  return ours.twin ??= { $$typeof: Symbol.for("react.context"), _currentValue: value, _currentValue2: value };
}

/**
 * `createContext`. A context is its own provider, as in React 19.
 * @module
 */
import { type Context, h } from "preact";
import { foreign } from "./foreign/dispatcher.ts";
import { useContext } from "./hooks.ts";
import { markContext, provideToPreact } from "./internals.ts";
import { currentDraft } from "./reconciler/current.ts";
import type { Props } from "./reconciler/fiber.ts";

/** Makes a context, which gives `fallback` where there is no provider. */
export function createContext<T>(fallback: T): Context<T> {
  // Our server's renderer knows a provider without calling it. Preact's own, which an app may use there, does not.
  function Provider(this: object, props: Props): unknown {
    if (foreign.H) return h(foreign.twinOf!(context).type as never, props);
    if (__SKERRY__.browser) {
      const draft = currentDraft();
      draft.fiber.provides = context;
      draft.value = props.value;
    } else provideToPreact(this, context, props.value);
    return props.children;
  }
  const Consumer = ({ children }: Props) => children(useContext(context));
  const context = Object.assign(Provider, { Provider, Consumer, _currentValue: fallback }) as unknown as Context<T>;
  Consumer._context = context;
  if (!__SKERRY__.browser) markContext(context, fallback);
  return context;
}

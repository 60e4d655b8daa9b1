/**
 * `use`: reads a promise or a context while rendering.
 * @module
 */
import type { Context } from "preact";
import { foreign } from "./foreign/dispatcher.ts";
import { useContext } from "./hooks.ts";

/** A promise with the fields in which React keeps its result. */
interface Tracked<T> extends PromiseLike<T> {
  status?: "pending" | "fulfilled" | "rejected";
  value?: T;
  reason?: unknown;
}

const IN_BROWSER = {};

/** Given to `use`, keeps a component from rendering on the server. */
export function browser(): object {
  return IN_BROWSER;
}

/** The value of a promise, which it throws until that has settled, or of a context. */
export function use<T>(usable: PromiseLike<T> | Context<T>): T {
  if (usable as object == IN_BROWSER) {
    if (__SKERRY__.browser) return undefined as T;
    // The nearest Suspense leaves its content to the browser, and an error of this name is not reported.
    throw new DOMException("use(browser()) needs a Suspense above it.", "AbortError");
  }
  if (!("then" in usable)) return useContext(usable);
  if (foreign.H?.use) return foreign.H.use(usable);
  const promise: Tracked<T> = usable;
  if (!promise.status) {
    promise.status = "pending";
    // A handler that returned the promise would pass its rejection on, to nobody.
    promise.then(
      (value) => void Object.assign(promise, { status: "fulfilled", value }),
      (reason) => void Object.assign(promise, { status: "rejected", reason }),
    );
  }
  if (promise.status == "fulfilled") return promise.value!;
  throw promise.status == "rejected" ? promise.reason : promise;
}

/**
 * The sandbox, and running a widget's `load` in it against the clock.
 * @module
 */
import type { Query } from "../../shared/routing/query.ts";
import type { ProductInfo } from "../types.ts";
import type { Sandbox, WidgetDefinition } from "./types.ts";

/** How long `load` may take unless the widget says otherwise. */
const DEFAULT_TIMEOUT_MS = 3000;

// The server has no bus: one there would join the widgets of different visitors.
const bus = __SKERRY__.browser ? /* @__PURE__ */ new EventTarget() : undefined;

function emit(name: string, detail?: unknown): void {
  bus?.dispatchEvent(new CustomEvent(name, { detail }));
}

function on<Detail>(name: string, listener: (detail: Detail) => void): () => void {
  const handle = (event: Event) => listener((event as CustomEvent).detail);
  bus?.addEventListener(name, handle);
  return () => bus?.removeEventListener(name, handle);
}

/** What apps may know of a product. */
export function productInfo(product: ProductInfo | undefined): ProductInfo | undefined {
  return product && { name: product.name, settings: product.settings };
}

/** A sandbox for this side. */
export function createSandbox(query: Query, product?: ProductInfo, request?: Sandbox["fetch"]): Sandbox {
  const mode = __SKERRY__.browser ? "browser" : "server";
  return {
    query,
    product: productInfo(product),
    mode,
    fetch: request ?? ((input, init) => fetch(input, init)),
    emit,
    on,
  };
}

/** Resolves to the widget's data. Rejects when `load` throws, when time runs out, or when `controller` aborts. */
export function runLoad(
  { load, timeout = DEFAULT_TIMEOUT_MS }: WidgetDefinition,
  props: Record<string, unknown>,
  { sandbox, controller }: { sandbox: Sandbox; controller: AbortController },
): Promise<unknown> {
  const { signal } = controller;
  const expire = () => controller.abort(new DOMException(`The widget took more than ${timeout} ms.`, "TimeoutError"));
  const timer = setTimeout(expire, timeout);
  const fetch: Sandbox["fetch"] = (input, init) =>
    sandbox.fetch(input, { ...init, signal: init?.signal ? AbortSignal.any([signal, init.signal]) : signal });
  return new Promise((resolve, reject) => {
    signal.addEventListener("abort", () => reject(signal.reason));
    Promise.resolve(load?.({ ...sandbox, props, signal, fetch })).then(resolve, reject);
  }).finally(() => clearTimeout(timer));
}

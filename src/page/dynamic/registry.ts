/**
 * The `dynamic()` components that have been defined, so that their code can be loaded before a first render.
 * @module
 */

/** By the id that the compiler gave the call. The server forgets those that it has loaded. */
export const dynamicLoaders: Map<unknown, () => Promise<unknown>> = /* @__PURE__ */ new Map();

/** On the server, the `import()`s that are under way. */
export const pendingImports: Set<Promise<unknown>> = /* @__PURE__ */ new Set();

/** Loads these components, in the order rendered: an outer one's module defines the inner ones. */
export async function preloadDynamic(ids: Iterable<unknown> = []): Promise<void> {
  for (const id of ids) await dynamicLoaders.get(id)?.();
}

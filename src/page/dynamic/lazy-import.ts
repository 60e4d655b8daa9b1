/**
 * The compiler wraps each `import()` of the app in this, so that it behaves as it does under webpack.
 * @module
 */
import { live } from "../router/live.ts";
import { pendingImports } from "./registry.ts";

/** Resolves to the module once its stylesheet, if it has one, applies. */
export async function lazyImport(id: string, loading: Promise<Record<string, unknown>>): Promise<unknown> {
  if (!__SKERRY__.browser) {
    const ended: Promise<unknown> = loading.catch(() => {}).then(() => pendingImports.delete(ended));
    pendingImports.add(ended);
  }
  // An import at the top of a module runs before the page has started.
  await null;
  const file = __SKERRY__.browser && live.data?.lazyStyles?.[id];
  const [module] = await Promise.all([loading, file && live.loadStyle(file)]);
  if (`${Object.keys(module)}` != "default") return module;
  // The chunk of a CommonJS module has its exports as the default export alone.
  const exports = module.default as { __esModule?: boolean };
  return exports?.__esModule ? exports : exports?.constructor == Object ? { ...exports, default: exports } : module;
}

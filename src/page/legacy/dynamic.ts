/**
 * `next/dynamic` before Next.js 13, which can also load several modules for one `render` function.
 * @module
 */
import type { ComponentChildren } from "preact";
import modernDynamic, { type DynamicComponent, type DynamicOptions, type Loader } from "../dynamic.ts";

export type * from "../dynamic.ts";

interface ModuleMap<P> extends DynamicOptions<P> {
  modules?(): Record<string, Loader>;
  render?(props: P, loaded: Record<string, unknown>): ComponentChildren;
}

/** Returns a component that loads its code when it first renders. The compiler supplies `id`. */
export default function dynamic<P = object>(
  source: Loader<P> | ModuleMap<P>,
  given?: DynamicOptions<P>,
  id?: string,
): DynamicComponent<P> {
  const { modules, render } = source as ModuleMap<P>;
  if (!modules || !render) return modernDynamic(source, given, id);
  async function loader() {
    const entries = Object.entries(modules!()).map(async ([name, load]) => {
      const module = await (typeof load == "function" ? load() : load);
      return [name, (module as { default?: unknown }).default ?? module];
    });
    const loaded = Object.fromEntries(await Promise.all(entries));
    return (props: P) => render!(props, loaded);
  }
  return modernDynamic({ ...source, loader }, given, id);
}

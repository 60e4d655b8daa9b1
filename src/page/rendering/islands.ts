/**
 * Marks the components of a file under `islands/`. The compiler adds the call.
 * @module
 */
import { options } from "preact";
import type { Marks } from "../../react/roles.ts";

// `client` is for us, and an island never sees it, even where it is an ordinary component.
if (__SKERRY__.browser) {
  const previous = options.vnode;
  options.vnode = (vnode) => {
    if ((vnode.type as Marks)?.island) delete (vnode.props as { client?: string }).client;
    previous?.(vnode);
  };
}

/** Makes each function among a module's exports an island. */
export function markIslands(exports: Record<string, unknown>, file: string): void {
  for (const name in exports) {
    const component = exports[name] as Marks;
    if (typeof component == "function") (component as Marks).island ??= { file, name, of: component };
  }
}

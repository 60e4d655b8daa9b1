/**
 * Gives an island a tree of its own.
 * @module
 */
import { h } from "preact";
import { RouterContext } from "../../page/rendering/context.ts";
import { live } from "../../page/router/live.ts";
import type { NextRouter } from "../../page/router/types.ts";
import { createTree } from "../../react/reconciler/roots.ts";
import { type IslandStart, rangeFrom } from "./range.ts";
import { revive } from "./revive.ts";

/** An island that is alive. */
export interface Island {
  refresh(): void;
  unmount(): void;
}

/** Hydrates the island that opens at `start`, unless the page was left while its code loaded. */
export async function mount(start: IslandStart): Promise<Island | undefined> {
  let element = await revive(rangeFrom(start));
  if (!start.isConnected) return;
  const tree = createTree([start, rangeFrom(start).pop()!], true);
  // `useRouter` completes the place, so that an island which never calls it loads no router methods.
  const refresh = () => tree.show(h(RouterContext, { value: live.place as NextRouter }, element));
  refresh();
  start.update = (nodes) => {
    revive(nodes).then((next) => {
      element = next;
      if (start.update) refresh();
    }).catch(console.error);
    return true;
  };
  return {
    refresh,
    unmount(): void {
      start.update = undefined;
      tree.show(null);
    },
  };
}

/**
 * The entry of a page that has islands: finds them, and wakes each when its time comes.
 * @module
 */
import { live } from "../../page/router/live.ts";
import { handleLinks } from "../link-handler.ts";
import { type Island, mount } from "./mount.ts";
import { type IslandStart, opensIsland, rangeFrom } from "./range.ts";
import { markerOf } from "./revive.ts";

const islands = new Map<IslandStart, Island | undefined>();

function commentsIn(nodes: Iterable<ChildNode>): ChildNode[] {
  return [...nodes].flatMap((node) => node instanceof Comment ? [node] : commentsIn(node.childNodes));
}

function scan(): void {
  // Parts also stream into a page that hydrated, where an island is an ordinary component.
  if (__SKERRY__.hydrates && live.data.props) return;
  const head = new Set([...live.head ?? [], ...document.querySelectorAll('head [data-next-head=""]')]);
  Object.assign(live, { refresh, head: [...head] });
  // Only a page that hydrates ever ends them all.
  if (__SKERRY__.hydrates) live.leave = leave;
  for (const [start, island] of islands) {
    if (start.isConnected) continue;
    island?.unmount();
    islands.delete(start);
  }
  const inner = new Set<Node>();
  for (const start of commentsIn(document.getElementById("__next")!.childNodes)) {
    if (!opensIsland(start) || inner.has(start)) continue;
    const range = rangeFrom(start);
    // An island that was handed to another as JSX lives in that one's tree, and wakes it.
    const family = commentsIn(range).filter(opensIsland);
    for (const member of family) inner.add(member);
    if (islands.has(start)) continue;
    islands.set(start, undefined);
    if (range.length < 2) {
      console.error(`The island ${markerOf(start).name} cannot start: its HTML is not valid where it stands.`);
      continue;
    }
    const isLazy = family.every((member) => markerOf(member).client);
    Promise.resolve(isLazy && import("./trigger.ts").then(({ triggered }) => Promise.race(family.map(triggered)))).then(
      async () => {
        if (islands.has(start)) islands.set(start, await mount(start));
      },
    ).catch(console.error);
  }
}

function refresh(): void {
  for (const island of islands.values()) island?.refresh();
}

function leave(): void {
  for (const island of islands.values()) island?.unmount();
  islands.clear();
}

handleLinks();
document.addEventListener("skerry:content", scan);
scan();
if (!live.place.isReady) import("../router/ready.ts").then(({ becomeReady }) => becomeReady());

/**
 * Turns an island's marker into an element that Preact can render.
 * @module
 */
import "../../react/semantics.ts";
import { type ComponentChildren, type ComponentType, h, type VNode } from "preact";
import { preloadDynamic } from "../../page/dynamic/registry.ts";
import { openIdScope } from "../../react/internals.ts";
import { live } from "../../page/router/live.ts";
import type { IslandMarker, IslandValues } from "../../shared/document/page-data.ts";
import { withPromises } from "../../shared/props/promised.ts";
import { decodeProps } from "../props.ts";
import { preloadScripts } from "../router/assets.ts";
import { staticUrl } from "../router/urls.ts";

/** What the comment that opens an island says. */
export function markerOf(start: Node): IslandMarker {
  return JSON.parse(start.nodeValue!.slice(1));
}

function Scope(this: object, { id, children }: { id: string; children?: ComponentChildren }): ComponentChildren {
  openIdScope(this, id);
  return children;
}

/** Loads the code and the props of the island in `range`. */
export async function revive(range: ChildNode[]): Promise<VNode> {
  const marker = markerOf(range[0]);
  preloadScripts(marker.scripts);
  const [module, values] = await Promise.all([import(staticUrl(marker.scripts[0])), decodeProps(marker.values)]);
  const { props, widgets, dynamicIds } = values as unknown as IslandValues;
  if (marker.signals) (await import("./signals.ts")).reviveSignals(props);
  if (marker.slots) await (await import("./slots.ts")).reviveSlots(props, range);
  await preloadDynamic(dynamicIds);
  Object.assign(live.data.widgets ??= {}, widgets);
  const exported: ComponentType & { body?: ComponentType } = module[marker.name];
  return h(Scope, { id: marker.id }, h(exported.body ?? exported, withPromises(props, marker.promised))) as VNode;
}

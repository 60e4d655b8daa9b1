/**
 * Products, and the regions that they fill with widgets.
 * @module
 */
import { type ComponentChildren, h } from "preact";
import { useContext } from "preact/hooks";
import type { PublicProduct } from "../../shared/document/page-data.ts";
import { RenderContext } from "../rendering/context.ts";
import { live } from "../router/live.ts";
import { pool } from "./pool.ts";

/** The product that the visitor asked for, with its regions. */
export function useWholeProduct(): PublicProduct | undefined {
  return __SKERRY__.browser ? live.data.product : useContext(RenderContext)?.product;
}

/** Renders the widgets that the product lists for the region `name`, each with the other props. */
export function Region({ name, ...props }: { name: string; [prop: string]: unknown }): ComponentChildren {
  return useWholeProduct()?.regions[name]?.map((widget) => h(pool[widget], { ...props, key: widget }));
}

/**
 * `skerry/widget`: self-contained parts of a page that load their own data, and the products made from them.
 * @module
 */
import { type ComponentChildren, type ComponentType, h } from "preact";
import { useContext, useMemo } from "preact/hooks";
import { RouterContext } from "./rendering/context.ts";
import { Suspense } from "../react/suspense.ts";
import { withRole } from "../react/roles.ts";
import type { ProductInfo } from "./types.ts";
import { useWidget } from "./widgets/body.ts";
import { useWholeProduct } from "./widgets/region.ts";
import { createSandbox, productInfo } from "./widgets/sandbox.ts";
import type { Sandbox, WidgetBody, WidgetDefinition } from "./widgets/types.ts";

export { Region } from "./widgets/region.ts";
export type { LoadContext, Sandbox, WidgetDefinition } from "./widgets/types.ts";

type Props = Record<string, unknown>;

const NO_PRODUCT: ProductInfo = { name: "default", settings: {} };

/** Makes a component that loads its data, shows it, and keeps its failures to itself. */
export function defineWidget<P = Props, Data = unknown>(parts: WidgetDefinition<P, Data>): ComponentType<P> {
  const definition = parts as unknown as WidgetDefinition;
  function Body(this: object, props: Props): ComponentChildren {
    return __SKERRY__.browser ? useWidget(this, definition, props) : null;
  }
  const body: WidgetBody = Object.assign(withRole(Body, "widget"), { definition });

  function Widget(props: Props): ComponentChildren {
    const { stream, fallback } = definition;
    return stream ? h(Suspense, { fallback: fallback && h(fallback, props) }, h(body, props)) : h(body, props);
  }
  return Object.assign(Widget, { body }) as ComponentType<P>;
}

/** The product that the visitor asked for. An app with no products has one, named "default", with no settings. */
export function useProduct<Settings = ProductInfo["settings"]>(): { name: string; settings: Settings } {
  const product = useWholeProduct();
  return useMemo(() => productInfo(product) ?? NO_PRODUCT, [product]) as { name: string; settings: Settings };
}

/** The sandbox, whose `emit` and `on` let widgets talk without importing each other. */
export function useSandbox(): Sandbox {
  const query = useContext(RouterContext)?.query;
  const product = useWholeProduct();
  return useMemo(() => createSandbox(query ?? {}, product), [query, product]);
}

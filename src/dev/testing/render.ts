/**
 * Renders a component under a router. It is compiled with the app, so that both have the same Preact.
 * @module
 */
import { type ComponentType, h } from "preact";
import type { NextRouter } from "../../page/router/types.ts";
import { renderToReadableStream } from "../../server/render/dom-server.ts";
import { createTestRouter, RouterProvider } from "./router.ts";

/** The component's HTML, once all that it waits for has arrived. */
export async function renderWithRouter(
  component: ComponentType,
  { props, router }: { props?: object; router?: Partial<NextRouter> },
): Promise<string> {
  const tree = h(RouterProvider, { router: createTestRouter(router) }, h(component, props ?? {}));
  return new Response(await renderToReadableStream(tree)).text();
}

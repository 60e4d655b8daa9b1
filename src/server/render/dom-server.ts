/**
 * What `react-dom/server` resolves to on the server.
 * @module
 */
import type { ComponentChildren } from "preact";
import { foreign } from "../../react/foreign/dispatcher.ts";
import { settleInOrder } from "./holes.ts";
import { renderNode } from "./node.ts";
import { Render } from "./state.ts";

/** Renders a tree that does not wait. */
export function renderToString(children: ComponentChildren): string {
  const render = new Render("none", {});
  // The caller may be a component of another renderer's, whose hooks go on afterwards.
  const { H } = foreign;
  const html = renderNode(children, render.rootScope(null));
  foreign.H = H;
  if (render.holes.length) throw new Error("A component suspended in renderToString.\nUse renderToReadableStream.");
  return html;
}

/** Renders a tree that may wait. The stream holds the finished HTML. */
export async function renderToReadableStream(
  children: ComponentChildren,
): Promise<ReadableStream<Uint8Array> & { allReady: Promise<void> }> {
  const render = new Render("none", {});
  try {
    const html = await settleInOrder(renderNode(children, render.rootScope(null)), render);
    return Object.assign(new Response(html).body!, { allReady: Promise.resolve() });
  } finally {
    render.close();
  }
}

export { renderToString as renderToStaticMarkup };

export default { renderToString, renderToStaticMarkup: renderToString, renderToReadableStream };

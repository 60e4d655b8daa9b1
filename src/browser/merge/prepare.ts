/**
 * Loads what fetched HTML needs before it is shown.
 * @module
 */
import { loadStyle } from "../router/assets.ts";
import { staticUrl } from "../router/urls.ts";

/** Loads the stylesheets of lazily loaded parts, and the code that wakes islands if there are any. */
export function prepare(content: ParentNode): Promise<unknown> {
  // A parser outside the document takes scripts to be off, and has made elements of what these hold.
  for (const fallback of content.querySelectorAll("noscript")) fallback.replaceChildren();
  const sheets = content.querySelectorAll("link[data-lazy]");
  return Promise.all([
    ...[...sheets].map((link) =>
      loadStyle(
        __SKERRY__.deploymentId
          ? /\/_next\/static\/([^?]*)/.exec(link.getAttribute("href")!)![1]
          : link.getAttribute("href")!.slice(staticUrl("").length),
      )
    ),
    __SKERRY__.islands && content.querySelector("script[data-islands]") && import("../islands/index.ts"),
  ]);
}

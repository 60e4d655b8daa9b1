/**
 * On a page whose code stays on the server, attributes tell the document's one click handler about each link.
 * @module
 */
import type { RenderState } from "../rendering/context.ts";
import type { LinkProps } from "./types.ts";

/** One letter for each option that is not the default: replace, keep scroll, shallow, and no prefetch in view. */
export function linkFlags({ replace, scroll, shallow, prefetch }: LinkProps): string {
  return (replace ? "r" : "") + (scroll === false ? "k" : "") + (shallow ? "s" : "") + (prefetch === false ? "n" : "");
}

/** The attributes for a link, or nothing where the page hydrates or has no script. */
export function linkMarks(
  render: RenderState,
  props: LinkProps,
  url: string,
  shown: string,
  lacksHref: boolean,
): Record<string, string | undefined> | undefined {
  if (render.mode !== "islands") return;
  render.hasLinks = true;
  // A prerendered page does not know the URL that a bare query or fragment is relative to.
  const relative = typeof props.href === "string" && /^[?#]/.test(props.href) && !props.as ? props.href : undefined;
  return {
    "data-link": linkFlags(props),
    "data-as": relative ?? (lacksHref ? shown : undefined),
    "data-href": url === shown ? undefined : url,
  };
}

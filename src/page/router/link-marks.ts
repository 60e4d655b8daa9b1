/**
 * Where a `Link`'s own code stays on the server or may be asleep, attributes tell the router about it.
 * @module
 */
import { watching } from "../../react/watching.ts";
import { LINK_MARK, LIVELY } from "../../shared/document/needs.ts";
import { parseQuery } from "../../shared/routing/query.ts";
import type { RenderState } from "../rendering/context.ts";
import type { LinkProps } from "./types.ts";

/** One letter for each option that is not the default: replace, keep scroll, shallow, and no prefetch in view. */
export function linkFlags({ replace, scroll, shallow, prefetch }: LinkProps): string {
  return (replace ? "r" : "") + (scroll === false ? "k" : "") + (shallow ? "s" : "") + (prefetch === false ? "n" : "");
}

/** The attribute for the flags of the link that is being rendered. There is none if it is sure to hydrate. */
export function linkMark(render: RenderState): string | undefined {
  const { current } = watching;
  const maySleep = current !== undefined && (current !== render.watch || !(current.needs & LIVELY));
  if (!maySleep && render.mode !== "islands") return;
  render.hasLinks = true;
  return maySleep ? LINK_MARK : "data-link";
}

/** All the attributes for a link. */
export function linkMarks(
  render: RenderState,
  props: LinkProps,
  { url, shown, lacksHref, route = "" }: { url: string; shown: string; lacksHref: boolean; route?: string },
): Record<string, string | undefined> | undefined {
  const mark = linkMark(render);
  if (!mark) return;
  // A prerendered page does not know the URL that a bare query or fragment is relative to.
  const bare = typeof props.href === "string" && /^[?#]/.test(props.href) && !props.as ? props.href : undefined;
  // One that names a param of the route means another path, which has been filled in.
  const namesParam = bare?.[0] === "?" &&
    Object.keys(parseQuery(bare.split("#")[0])).some((key) => route.includes(`${key}]`));
  const relative = namesParam ? undefined : bare;
  return {
    [mark]: linkFlags(props),
    [`${mark}-as`]: relative ?? (lacksHref ? shown : undefined),
    [`${mark}-href`]: url === shown ? undefined : url,
  };
}

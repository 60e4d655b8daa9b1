/**
 * `next/link`: an anchor that navigates without loading a new document.
 * @module
 */
import { type AnchorHTMLAttributes, cloneElement, type ComponentChildren, h, type Ref, type VNode } from "preact";
import { useCallback, useContext } from "preact/hooks";
import { withRole } from "../react/roles.ts";
import { note } from "../react/watching.ts";
import { HANDLERS } from "../shared/document/needs.ts";
import { RenderContext, RouterContext } from "./rendering/context.ts";
import { isPlainClick } from "./router/click.ts";
import { domainHref, resolveLink } from "./router/href.ts";
import { linkMarks } from "./router/link-marks.ts";
import { live } from "./router/live.ts";
import type { LinkProps } from "./router/types.ts";

export type { LinkProps };

type AllProps = LinkProps & Omit<AnchorHTMLAttributes<HTMLAnchorElement>, keyof LinkProps> & {
  children?: ComponentChildren;
};
type Props = Record<string, unknown>;
type Handler = ((event: Event) => void) | undefined;

/** Takes any attribute of an anchor beside its own props. */
export default function Link(props: AllProps): VNode<Props> {
  const { href, as, replace, scroll, shallow, locale, prefetch, legacyBehavior, passHref, onNavigate, ...rest } = props;
  const place = useContext(RouterContext);
  const [url, shown] = resolveLink(place, href, as, locale);
  const { children } = rest;
  const child =
    (legacyBehavior && (typeof children == "object" ? [children].flat().find(Boolean) : h("a", null, children))) as
      | VNode<Props>
      | false
      | undefined;
  const own: Props = child ? child.props : rest;
  const added: Props = {};
  if (!child || passHref || (child.type == "a" && !("href" in own))) {
    added.href = __SKERRY__.i18n && place?.isLocaleDomain ? domainHref(place, as ?? href, locale) : shown;
  }

  if (__SKERRY__.browser) {
    const ref = (child && child.ref || own.ref) as Ref<Element> | undefined;
    added.ref = useCallback((element: Element | null) => {
      const give = (value: Element | null) => typeof ref == "function" ? ref(value) : ref && (ref.current = value);
      live.sleepingLinks?.delete(element!);
      const unwatch = element?.tagName && prefetch !== false && live.watch(element, url);
      const cleanUp: unknown = give(element);
      return () => {
        if (unwatch) unwatch();
        if (typeof cleanUp == "function") cleanUp();
        else give(null);
      };
    }, [url, prefetch, ref]);
    // A child of the app's may pass on only the props that Next.js gives it. Our own anchor takes the plainer event.
    for (const name of [child ? "onMouseEnter" : "onMouseOver", "onTouchStart"]) {
      added[name] = (event: Event) => {
        (own[name] as Handler)?.(event);
        live.prefetch(url);
      };
    }
    added.onClick = (event: MouseEvent) => {
      (own.onClick as Handler)?.(event);
      if (!isPlainClick(event, event.currentTarget as Element, shown)) return;
      event.preventDefault();
      let wanted = true;
      onNavigate?.({ preventDefault: () => wanted = false });
      if (wanted) live.navigate(url, shown, { shallow, scroll }, replace ? "replace" : undefined);
    };
  } else {
    const render = useContext(RenderContext);
    // What a component does with a link's handler, only its code can tell.
    const needsCode = onNavigate || (child && typeof child.type != "string");
    if (needsCode) note(HANDLERS);
    if (render && !(needsCode && render.watch)) {
      Object.assign(
        added,
        linkMarks(render, props, { url, shown, lacksHref: added.href !== shown, route: place?.pathname }),
      );
    }
  }
  return child ? cloneElement(child, added) : h("a", { ...rest, ...added }) as VNode<Props>;
}
if (!__SKERRY__.browser) withRole(Link, "link");

/** Whether the enclosing link's navigation is under way. As in Next.js, it never is in the Pages Router. */
export function useLinkStatus(): { pending: boolean } {
  return { pending: false };
}

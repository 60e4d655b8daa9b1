/**
 * A short path for `Link`, which a list may render hundreds of times. It writes what the component would.
 * @module
 */
import type { RenderState } from "../../page/rendering/context.ts";
import { resolveLink } from "../../page/router/href.ts";
import { linkFlags, linkMark } from "../../page/router/link-marks.ts";
import type { LinkProps, NextRouter } from "../../page/router/types.ts";
import { inertUrl } from "../../shared/document/dom-names.ts";
import { escapeHtml } from "../../shared/document/escape.ts";
import { writerFor } from "./attributes.ts";
import { renderNode } from "./node.ts";
import { type Provider, RENDER_KEY, ROUTER_KEY, type Scope } from "./state.ts";

const UNDECORATED = !__SKERRY__.basePath && !__SKERRY__.trailingSlash && !__SKERRY__.i18n;
// A path that resolving would leave as it is, and that needs no escaping.
const PLAIN_PATH = /^(?:\/|(?:\/[\w.~%-]+)+)$/;

/** Returns the anchor, or undefined for a link that needs the whole component. */
export function renderLink(props: Record<string, unknown>, scope: Scope): string | undefined {
  const { href, locale } = props as unknown as LinkProps;
  if (typeof href !== "string" || href[0] === "#" || href[0] === "?") return;
  if (__SKERRY__.i18n && routerOf(scope)?.isLocaleDomain) return;
  let out = "<a";
  for (const name in props) {
    switch (name) {
      case "href":
      case "children":
      case "prefetch":
      case "replace":
      case "scroll":
      case "shallow":
      case "locale":
      case "passHref":
        continue;
      case "as":
      case "onNavigate":
      case "legacyBehavior":
      case "dangerouslySetInnerHTML":
        if (props[name]) return;
        continue;
    }
    out += writerFor(name)(props[name]);
  }
  const url = UNDECORATED && PLAIN_PATH.test(href) ? href : resolved(href, locale, scope);
  const render = (scope.context[RENDER_KEY] as Provider<RenderState | null>).props.value;
  const mark = render && linkMark(render);
  const marked = mark ? ` ${mark}="${linkFlags(props as unknown as LinkProps)}"` : "";
  return `${out} href="${url}"${marked}>${renderNode(props.children, scope)}</a>`;
}

function resolved(href: string, locale: LinkProps["locale"], scope: Scope): string {
  const [, url] = resolveLink(routerOf(scope), href, undefined, locale);
  return escapeHtml(__SKERRY__.traits.allowsJavascriptUrls ? url : inertUrl(url));
}

function routerOf({ context }: Scope): NextRouter | null {
  return (context[ROUTER_KEY] as Provider<NextRouter | null>).props.value;
}

/**
 * `next/document`: the parts of a custom `_document`. It runs only on the server.
 * @module
 */
import {
  Component,
  type ComponentChildren,
  type ComponentType,
  h,
  type HTMLAttributes,
  isValidElement,
  toChildArray,
  type VNode,
} from "preact";
import { useContext } from "preact/hooks";
import type { PageData } from "../shared/document/page-data.ts";
import type { Untyped } from "../shared/config/user-config.ts";
import { DocumentContext as Parts, type DocumentParts } from "./rendering/context.ts";
import type { NextPageContext } from "./types.ts";
import { adviseOnDocumentHead } from "./rendering/advice.ts";
import type { HeadTag } from "../shared/document/head-tags.ts";

type Enhancer = (component: ComponentType<Untyped>) => ComponentType<Untyped>;

/** Wrappers that `renderPage` puts around `_app` and the page. A bare function wraps the page. */
export type Enhancers = Enhancer | { enhanceApp?: Enhancer; enhanceComponent?: Enhancer };

/** The page, rendered. */
export interface DocumentInitialProps {
  html: string;
  head?: VNode[];
  styles?: ComponentChildren;
}

/** What the `getInitialProps` of `_document` gets. */
export interface DocumentContext extends NextPageContext {
  renderPage(enhancers?: Enhancers): DocumentInitialProps | Promise<DocumentInitialProps>;
  defaultGetInitialProps(context: DocumentContext): Promise<DocumentInitialProps>;
}

/** The props of `_document`. */
export interface DocumentProps extends DocumentInitialProps {
  __NEXT_DATA__: PageData;
  locale?: string;
  /** Set when the config has `csp`, for the document's own inline scripts. */
  nonce?: string;
}

/** Attributes for our scripts. */
export interface OriginProps {
  nonce?: string;
  crossOrigin?: string;
  children?: ComponentChildren;
}

function partsFor(name: string, parts: DocumentParts | null, { nonce, crossOrigin }: OriginProps = {}): DocumentParts {
  if (!parts) throw new Error(`<${name}> from next/document was rendered by a page.\nUse it only in pages/_document.`);
  parts.used.push(name);
  parts.nonce ??= nonce;
  parts.crossOrigin ??= crossOrigin;
  return parts;
}

/** The `html` element, with the locale as its language. */
export function Html(props: HTMLAttributes<HTMLHtmlElement>): ComponentChildren {
  const { locale, htmlProps } = partsFor("Html", useContext(Parts));
  return h("html", { ...props, ...htmlProps, lang: props.lang ?? locale });
}

/** The `head` element: the page's tags, then the children, then stylesheets and preloads. */
export class Head extends Component<OriginProps & Omit<HTMLAttributes<HTMLHeadElement>, keyof OriginProps>> {
  static override contextType = Parts;

  override render(): ComponentChildren {
    const { nonce: _nonce, crossOrigin: _crossOrigin, children, ...attributes } = this.props;
    const { tags, assets, styles } = partsFor("Head", this.context, this.props);
    if (__SKERRY__.dev) adviseOnDocumentHead(toChildArray(children).filter(isValidElement) as HeadTag[]);
    return h("head", attributes, tags, children, assets, styles);
  }
}

/** Where the page goes. */
export function Main(): ComponentChildren {
  return partsFor("Main", useContext(Parts)).main;
}

/** Where the page's data and scripts go. */
export class NextScript extends Component<OriginProps> {
  static override contextType = Parts;

  /** The JSON that the page's data script holds. Apps hash it for a Content-Security-Policy. */
  static getInlineScriptSource({ __NEXT_DATA__ }: DocumentProps): string {
    return JSON.stringify(__NEXT_DATA__).replaceAll("<", "\\u003c");
  }

  override render(): ComponentChildren {
    return partsFor("NextScript", this.context, this.props).scripts;
  }
}

/** The class that a custom `_document` may extend. */
export default class Document<P = object> extends Component<DocumentProps & P> {
  static getInitialProps(context: DocumentContext): Promise<DocumentInitialProps> {
    return context.defaultGetInitialProps(context);
  }

  override render(): ComponentChildren {
    return h(Html, null, h(Head, null), h("body", null, h(Main, null), h(NextScript, null)));
  }
}

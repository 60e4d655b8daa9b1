/**
 * The contexts through which components reach the router and, on the server, the render that they are part of.
 * @module
 */
import { type ComponentChildren, type Context, createContext, type VNode } from "preact";
import type { Watch } from "../../react/watching.ts";
import type { PublicProduct } from "../../shared/document/page-data.ts";
import type { HydrateMode } from "../../shared/config/settings.ts";
import type { NextRouter } from "../router/types.ts";

/** What components leave behind while the server renders them. One object serves one render. */
export interface RenderState {
  mode: HydrateMode;
  /** The nonce that scripts need under the response's Content-Security-Policy. */
  nonce?: string;
  /** The children of each `Head`, in the order rendered. */
  head: VNode[];
  /** Tags for the document's head that the browser's `Head` leaves alone, such as a script that must run first. */
  early: VNode[];
  /** The CSS of each rendered `<style jsx>`, by the id that its tag gets. */
  styles: Map<string, string>;
  /** The ids of the `dynamic()` components that were rendered. */
  dynamicIds: Set<string>;
  /** The ids of those that only a browser renders. */
  browserOnlyIds?: string[];
  /** Whether a `Link` needs the document's click handler. */
  hasLinks: boolean;
  /** On a page that wakes, the watch on its root. */
  watch?: Watch;
  product?: PublicProduct;
  /** True while `_document` renders, where nothing will hydrate. */
  inDocument?: boolean;
}

/** What the components of `_document` put in place. */
export interface DocumentParts {
  tags: ComponentChildren;
  assets: ComponentChildren;
  styles: ComponentChildren;
  main: ComponentChildren;
  scripts: ComponentChildren;
  locale?: string;
  htmlProps?: Record<string, unknown>;
  /** The names of the parts that have been rendered. */
  used: string[];
  /** Set by the props of `Head` and `NextScript`. */
  nonce?: string;
  crossOrigin?: string;
}

/** Null outside `_document`. */
export const DocumentContext: Context<DocumentParts | null> = /* @__PURE__ */ createContext<DocumentParts | null>(null);

/** Null in the browser. */
export const RenderContext: Context<RenderState | null> = /* @__PURE__ */ createContext<RenderState | null>(null);

/** Null outside a page. */
export const RouterContext: Context<NextRouter | null> = /* @__PURE__ */ createContext<NextRouter | null>(null);

/**
 * Runs the app's own `_document` around a page.
 * @module
 */
import { h, type VNode } from "preact";
import { DocumentContext, type DocumentParts } from "../../page/rendering/context.ts";
import type { DocumentContext as Context, DocumentInitialProps, Enhancers } from "../../page/document.ts";
import { defaultHead } from "../../page/head.ts";
import { nextSays } from "../../shared/next-words.ts";
import { settleInOrder } from "../render/holes.ts";
import { markup } from "../render/markup.ts";
import { renderNode } from "../render/node.ts";
import { withIds } from "../render/state.ts";
import { type Body, type BodyOptions, renderBody } from "./body.ts";
import { initialContext } from "./contexts.ts";
import type { PageResult } from "./data.ts";
import type { Job } from "./job.ts";
import { PageFault } from "./load.ts";
import { pageData } from "./page-data.ts";

/** Marks, in a rendered `_document`, the places of what is written afterwards. No page's HTML is in it yet. */
export const PLACES = { tags: "\0tags\0", assets: "\0assets\0", main: "\0main\0", scripts: "\0scripts\0" } as const;

/** A rendered `_document`, and the page that goes in it. */
export interface Framed {
  frame: string;
  body: Body;
  /** The head tags, if `_document` changed them. */
  head?: VNode[];
}

/** Renders the page through `_document`'s `getInitialProps`, then `_document` itself. */
export async function renderCustomDocument(job: Job, result: PageResult, options: BodyOptions): Promise<Framed> {
  const Document = job.page.Document!;
  let body: Body | undefined;
  let mayStream = false;

  function renderPage(enhancers?: Enhancers): DocumentInitialProps | Promise<DocumentInitialProps> {
    const finish = (rendered: Body) => {
      body = rendered;
      return { html: rendered.html, head: [...defaultHead(), ...rendered.render.head], styles: [] };
    };
    body?.render.close();
    const rendered = renderBody(job, result, { ...options, enhancers, inOrder: options.inOrder || !mayStream });
    return rendered instanceof Promise ? rendered.then(finish) : finish(rendered);
  }

  async function defaultGetInitialProps(context: Pick<Context, "renderPage">): Promise<DocumentInitialProps> {
    // A `_document` that wraps `renderPage` collects styles from the whole page, so it must get all of it.
    mayStream = context.renderPage === renderPage;
    return await context.renderPage();
  }

  try {
    const props = (Document.getInitialProps
      ? await Document.getInitialProps({ ...initialContext(job), renderPage, defaultGetInitialProps })
      : await defaultGetInitialProps({ renderPage })) as DocumentInitialProps | undefined;
    if (!body || typeof props?.html !== "string") {
      const fix = "Return what `await Document.getInitialProps(context)` gives, with your own props added.";
      throw new PageFault("/_document", `getInitialProps gave no html.\n${fix}`, "getInitialProps");
    }
    body.html = props.html;
    return { frame: await renderFrame(job, result, body, props), body, head: props.head };
  } catch (error) {
    body?.render.close();
    throw error;
  }
}

function renderFrame(
  job: Job,
  result: PageResult,
  { render, scope, tags }: Body,
  props: DocumentInitialProps,
): string | Promise<string> {
  const { locale, locales, defaultLocale, asPath } = job.router;
  const parts: DocumentParts = {
    tags: markup(PLACES.tags),
    assets: markup(PLACES.assets),
    main: markup(PLACES.main),
    scripts: markup(PLACES.scripts),
    styles: props.styles,
    locale,
    nonce: tags.nonce,
    used: [],
  };
  const __NEXT_DATA__ = { props: result.props, ...pageData(job, render) };
  const all = { __NEXT_DATA__, locale, locales, defaultLocale, dangerousAsPath: asPath, nonce: tags.nonce, ...props };
  const before = render.holes.length;
  render.inDocument = true;
  const frame = renderNode(h(DocumentContext, { value: parts }, h(job.page.Document!, all)), withIds(scope, "D"));
  render.inDocument = false;
  tags.nonce = parts.nonce;
  tags.crossOrigin = parts.crossOrigin ?? tags.crossOrigin;
  if (render.holes.length !== before) return settleInOrder(frame, render);
  if (__SKERRY__.dev) warnOfMissing(parts.used);
  return frame;
}

function warnOfMissing(used: string[]): void {
  const missing = ["Html", "Head", "Main", "NextScript"].filter((name) => !used.includes(name));
  if (!missing.length) return;
  console.warn(
    `warning: pages/_document does not render ${missing.map((name) => `<${name} />`).join(", ")}.\n` +
      "Render all of Html, Head, Main and NextScript from next/document." +
      nextSays("Your custom Document did not render all the required subcomponents.", "missing-document-component"),
  );
}

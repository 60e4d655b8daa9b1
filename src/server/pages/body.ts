/**
 * Renders `_app` and the page: everything that goes inside `<div id="__next">`.
 * @module
 */
import { h } from "preact";
import type { Enhancers } from "../../page/document.ts";
import { WAITS } from "../../shared/document/needs.ts";
import { APP_END } from "../../shared/document/places.ts";
import { hiddenError } from "../render/boundaries.ts";
import { settle } from "../render/holes.ts";
import { renderNode } from "../render/node.ts";
import { Render, type Scope } from "../render/state.ts";
import { isCrawler } from "../request/visit.ts";
import { watchedRouter } from "../waking/address.ts";
import { PageWatch, under } from "../waking/watch.ts";
import type { PageResult } from "./data.ts";
import type { Job } from "./job.ts";
import { trackProps } from "./late-props.ts";
import { Parts } from "./parts.ts";
import { AssetTags } from "./tags.ts";

/** A page rendered as far as its shell. */
export interface Body {
  html: string;
  render: Render;
  scope: Scope;
  tags: AssetTags;
  /** Present when something had to be waited for. */
  parts?: Parts;
}

/** How to render a body. */
export interface BodyOptions {
  nonce?: string;
  enhancers?: Enhancers;
  /** Finish everything before returning, rather than leaving parts to stream. */
  inOrder?: boolean;
  /** Replaces a streamed page that failed with no boundary to catch the error. */
  takeOver?(parts: Parts, error: unknown): Promise<void>;
}

/** Returns the body at once where nothing in it waits. */
export function renderBody(job: Job, result: PageResult, options: BodyOptions): Body | Promise<Body> {
  const { site, visit, page, product } = job;
  const { mode, waking } = page.built;
  const { enhancers, nonce } = options;
  const { enhanceApp, enhanceComponent } = typeof enhancers === "function"
    ? { enhanceApp: undefined, enhanceComponent: enhancers }
    : enhancers ?? {};
  const App = enhanceApp ? enhanceApp(page.App) : page.App;
  const Page = enhanceComponent ? enhanceComponent(page.Page) : page.Page;
  const marked = mode === "islands" && site.manifest.boot.links.length > 0;
  const subject = {
    site,
    visit,
    route: page.route,
    Page: marked ? Page : undefined,
    product,
    nonce,
    catches: !!result.promises,
  };
  const render = new Render(mode, subject);
  const watch = render.watch = waking && mode === "page" ? new PageWatch(waking) : undefined;
  const router = watch ? watchedRouter(job.router, !!visit) : job.router;
  const scope = render.rootScope(router);
  const late = result.promises && trackProps(result.promises, job, render);
  const props: Record<string, unknown> = Object.assign({}, result.props);
  props.Component = Page;
  props.router = router;
  if (late) {
    props.pageProps = {
      ...result.props!.pageProps,
      ...Object.fromEntries(late.map(({ key, promise }) => [key, promise])),
    };
  }

  const body: Body = { html: "", render, scope, tags: new AssetTags(job, render) };
  try {
    body.html = marked
      ? `${renderNode(h(App, props), { ...scope, marksPlaces: true })}<!--${APP_END}-->`
      : under(watch, () => renderNode(h(App, props), scope));
  } catch (error) {
    render.close();
    throw error;
  }
  if (!late && !render.holes.length) return body;

  if (watch) watch.needs |= WAITS;
  const parts = body.parts = new Parts(scope, body.tags);
  const streams = !!visit && !options.inOrder && mode !== "none" && !isCrawler(visit);
  const values = mode === "page" ? late?.map(({ encoded }) => encoded.then((text) => parts.sendValue(text))) ?? [] : [];
  if (streams) values.forEach((sending) => parts.track(sending));
  const fail = (error: unknown) => options.takeOver!(parts, hiddenError(error, subject));
  const shell = settle(body.html, { render, sink: streams ? parts : undefined, suspend() {}, sent: parts.shell, fail });
  return Promise.all([shell, ...streams ? [] : values]).then(([html]) => Object.assign(body, { html }), (error) => {
    render.close();
    throw error;
  });
}

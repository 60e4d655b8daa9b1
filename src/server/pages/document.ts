/**
 * Puts a page's document together: one string, or a stream when parts of it are still on their way.
 * @module
 */
import type { VNode } from "preact";
import { dynamicLoaders } from "../../page/dynamic/registry.ts";
import { styleCollectors } from "../../page/legacy/style-collectors.ts";
import { HEARTBEAT_MS, PART_END } from "../../shared/document/apply-part.ts";
import { escapeHtml } from "../../shared/document/escape.ts";
import { renderAmp } from "../legacy/amp.ts";
import { renderNode } from "../render/node.ts";
import { startOf } from "../waking/start.ts";
import { type Body, type BodyOptions, renderBody } from "./body.ts";
import { hashSource, nonceFor, policyText } from "./csp.ts";
import { PLACES, renderCustomDocument } from "./custom-document.ts";
import { encodeResult, type PageResult } from "./data.ts";
import type { Job, Rendered } from "./job.ts";
import { pageData, pageDataJson } from "./page-data.ts";
import { headTags, styleTags } from "./tags.ts";

/** The router's live region, which it shows before the first navigation. */
const ANNOUNCER = '<span id="__next-route-announcer__" aria-live="assertive" role="alert" hidden=""></span>';

/** Renders the document. It is a promise only if something had to be waited for. */
export function renderDocument(
  job: Job,
  result: PageResult,
  takeOver?: BodyOptions["takeOver"],
): Rendered | Promise<Rendered> {
  const { tracer } = job.site;
  if (!tracer) return assemble(job, result, takeOver);
  return tracer.span("render", job.page.route, () => assemble(job, result, takeOver));
}

function assemble(job: Job, result: PageResult, takeOver?: BodyOptions["takeOver"]): Rendered | Promise<Rendered> {
  if (dynamicLoaders.size) return preloadAll().then(() => assemble(job, result, takeOver));
  if (job.page.config.amp) return renderAmp(job, (plain) => assemble(plain, result, takeOver));
  const options: BodyOptions = { nonce: nonceFor(job), takeOver };
  if (job.page.Document) {
    return renderCustomDocument(job, result, options).then(({ body, frame, head }) =>
      finish(job, result, body, { frame, head })
    );
  }
  const body = renderBody(job, result, options);
  return body instanceof Promise ? body.then((ready) => finish(job, result, ready)) : finish(job, result, body);
}

// Old documents call `renderPage` without waiting, so `dynamic()` components are loaded before any render.
async function preloadAll(): Promise<void> {
  const loaders = [...dynamicLoaders];
  await Promise.all(loaders.map(([, load]) => load()));
  for (const [key] of loaders) dynamicLoaders.delete(key);
}

function finish(
  job: Job,
  result: PageResult,
  body: Body,
  custom?: { frame: string; head?: VNode[] },
): Rendered | Promise<Rendered> {
  const { render, scope, tags, parts } = body;
  for (const collect of styleCollectors) collect(body.html, render.styles);
  const streaming = !!parts?.writer.busy;
  const head = headTags(render, scope, custom?.head) + (job.site.tracer && job.visit ? traceTags(job.site) : "");
  const early = render.early.length ? renderNode(render.early, scope) : "";
  if (render.watch) tags.start = startOf(job, render, { body: body.html, rest: head + early + (custom?.frame ?? "") });
  const assets = early + tags.pageLinks() + styleTags(render) + (__SKERRY__.dev ? tags.devScript() : "");
  const main = `<div id="__next">${body.html}</div>`;
  const scripts = scriptsFor(job, result, body, streaming);
  let html: string;
  if (custom) {
    const pieces: Record<string, string> = {
      [PLACES.tags]: head,
      [PLACES.assets]: assets,
      [PLACES.main]: main,
      [PLACES.scripts]: scripts,
    };
    html = `<!DOCTYPE html>${custom.frame.replace(/\0[a-z]+\0/g, (place) => pieces[place] ?? place)}`;
  } else {
    const { locale } = job.router;
    html = `<!DOCTYPE html><html${
      locale ? ` lang="${escapeHtml(locale)}"` : ""
    }><head>${head}${assets}</head><body>${main}${scripts}</body></html>`;
  }

  const rendered: Rendered = { body: html, headers: undefined, degraded: render.degraded };
  const { settings } = job.site.manifest;
  if (job.visit && render.timings) rendered.headers = { "server-timing": render.timings.filter(Boolean).join(", ") };
  if (job.visit && settings.csp) {
    (rendered.headers ??= {})["content-security-policy"] = policyText(settings, [`'nonce-${tags.nonce}'`]);
  }
  if (!streaming) {
    render.close();
    return settings.csp && !job.visit ? withHashes(rendered, job, body) : rendered;
  }
  const end = /(<\/body>)?(<\/html>)?$/.exec(html.slice(-14))![0];
  parts!.shellWritten();
  const heartbeat = setInterval(() => parts!.writer.write("<!---->"), HEARTBEAT_MS);
  // A visitor who stops reading must not keep the timer for ever.
  render.signal.addEventListener("abort", () => clearInterval(heartbeat));
  rendered.body = parts!.writer.stream(html.slice(0, html.length - end.length) + PART_END, end, () => render.close());
  return rendered;
}

function scriptsFor(job: Job, result: PageResult, { render, tags, parts }: Body, streaming: boolean): string {
  const booted = tags.boot.length > 0;
  // With no router in the app, and nothing to say, a sleeping page is plain HTML.
  const isPlain = !tags.start || (job.page.kind === "static" && !job.site.manifest.navigates);
  if (!booted && !streaming && isPlain) return tags.backScript();
  const data = pageData(job, render);
  if (tags.start) {
    data.waking = tags.start.data;
    data.dynamicIds &&= tags.start.dynamicIds;
  }
  const late = render.mode === "page" && (streaming || result.promises);
  if (late) data.streamed = Object.keys(result.promises ?? {});
  const json = pageDataJson(
    data,
    render.mode === "page" && encodeResult(result, job),
    render,
    late ? parts!.values : undefined,
  );
  return `<script id="__NEXT_DATA__" type="application/json"${tags.origin()}>${json}</script>` +
    (booted ? tags.bootScript(streaming) : tags.start ? tags.routerScript() : tags.backScript()) +
    (render.mode === "page" ? ANNOUNCER : "");
}

/** Lets the browser's spans continue the trace of the request. */
function traceTags({ tracer, manifest }: Job["site"]): string {
  return tracer!.carried().filter(([name]) => manifest.settings.clientTraceMetadata.includes(name))
    .map(([name, value]) => `<meta name="${escapeHtml(name)}" content="${escapeHtml(value)}"/>`).join("");
}

async function withHashes(rendered: Rendered, job: Job, { render, tags }: Body): Promise<Rendered> {
  const early = render.early.flatMap(({ type, props }) => {
    const code = (props as { dangerouslySetInnerHTML?: { __html: string } }).dangerouslySetInnerHTML?.__html;
    return type === "script" && code ? [code] : [];
  });
  const policy = policyText(job.site.manifest.settings, await Promise.all([...tags.inline, ...early].map(hashSource)));
  if (!job.exported) return { ...rendered, headers: { "content-security-policy": policy } };
  const meta = `<meta http-equiv="Content-Security-Policy" content="${escapeHtml(policy)}"/>`;
  return { ...rendered, body: (rendered.body as string).replace(/<head(\s[^>]*)?>/, (open) => open + meta) };
}

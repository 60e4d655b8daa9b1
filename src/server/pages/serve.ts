/**
 * Answers a request for a page, its data, or an error page.
 * @module
 */
import type { RouteMatch } from "../../shared/routing/routes.ts";
import { serveCached } from "../cache/serve.ts";
import { redirect } from "../response/location.ts";
import { hiddenError } from "../render/boundaries.ts";
import { Render } from "../render/state.ts";
import { NO_STORE, respond } from "../response/respond.ts";
import type { Visit } from "../site.ts";
import { renderBody } from "./body.ts";
import { encodeResult, loadData, type PageResult } from "./data.ts";
import { renderDocument } from "./document.ts";
import { type Job, pageOf, visitJob } from "./job.ts";
import { trackProps } from "./late-props.ts";
import { StreamWriter } from "./stream-writer.ts";
import type { Parts } from "./parts.ts";
import { headTags, styleTags } from "./tags.ts";

const HTML_HEADERS = { "content-type": "text/html; charset=utf-8", "cache-control": NO_STORE };
const JSON_HEADERS = { "content-type": "application/json", "cache-control": NO_STORE };
// The second header asks nginx and its kin not to hold a stream back.
const STREAM_HEADERS = { "x-skerry-stream": "1", "x-accel-buffering": "no" };

/** Answers for a page of any kind. It never rejects: a failure is reported, and gives the 500 page. */
export function servePage(visit: Visit, match: RouteMatch): Response | Promise<Response> {
  const { kind, mode } = visit.site.manifest.pages[match.route];
  // The browser asked only where the path leads, and will fetch or load the rest in its own way.
  if (visit.isData && (mode !== "page" || kind === "initial" || kind === "static")) return sendJson(visit, 200, "{}");
  if (visit.isData && kind === "ssr" && visit.request.headers.get("purpose") === "prefetch") {
    return sendJson(visit, 200, "{}", true);
  }
  return kind === "static" || kind === "ssg" ? serveCached(visit, match) : serveFresh(visit, match);
}

/** Renders a page for this visitor alone, whatever its kind. */
export async function serveFresh(visit: Visit, match: RouteMatch): Promise<Response> {
  try {
    const { site } = visit;
    const page = site.tracer
      ? site.tracer.span("components", match.route, () => pageOf(site, match.route))
      : pageOf(site, match.route);
    const job = visitJob(visit, page instanceof Promise ? await page : page, match);
    const response = answer(job, await loadData(job));
    return response instanceof Promise ? await response : response;
  } catch (error) {
    hiddenError(error, { site: visit.site, visit });
    return visit.exchange?.response ?? serveError(visit, 500, error);
  }
}

/** Answers with the app's page for a status. The caller has reported `error`. */
export async function serveError(visit: Visit, status: number, error?: unknown): Promise<Response> {
  if (visit.isData) return sendJson(visit, status, status === 404 ? '{"notFound":true}' : "{}");
  const { pages } = visit.site.manifest;
  const route = pages[`/${status}`] ? `/${status}` : "/_error";
  try {
    if (route === "/500" && error !== undefined) await tellErrorPage(visit, error);
    if (pages[route].kind === "static" || pages[route].kind === "ssg") {
      return await serveCached(visit, { route }, status);
    }
    if (visit.exchange) visit.exchange.res.statusCode = status;
    const job = { ...visitJob(visit, await pageOf(visit.site, route), {}), status, error };
    const result = await loadData(job);
    if (!result.props && !result.redirect) throw new Error(`${route} is itself "not found".`);
    return await answer(job, result);
  } catch (worse) {
    visit.site.report(worse, visit);
    const headers = { "content-type": "text/plain; charset=utf-8", "cache-control": NO_STORE };
    return respond(visit, { status: 500, headers, body: "Internal Server Error" });
  }
}

// Apps report errors from the `getInitialProps` of `_error`, which Next.js calls even where `500` is the page shown.
async function tellErrorPage(visit: Visit, error: unknown): Promise<void> {
  try {
    const page = await pageOf(visit.site, "/_error");
    if (page.Page.getInitialProps === page.Page.origGetInitialProps) return;
    if (visit.exchange) visit.exchange.res.statusCode = 500;
    await loadData({ ...visitJob(visit, page, {}), status: 500, error });
  } catch (worse) {
    visit.site.report(worse, visit);
  }
}

function answer(job: Job, result: PageResult): Response | Promise<Response> {
  const visit = job.visit!;
  const own = visit.exchange?.response;
  if (own) return own;
  if (result.redirect) return redirect(visit, result.redirect.location, result.redirect.status, NO_STORE);
  if (!result.props) return serveError(visit, 404);
  if (visit.isData) {
    if (result.promises) return streamData(job, result);
    return sendJson(visit, visit.exchange?.res.statusCode ?? 200, encodeResult(result, job), !!job.preview);
  }

  const rendered = renderDocument(job, result, (parts, error) => takeOver(visit, parts, error));
  return rendered instanceof Promise ? rendered.then((ready) => sendDocument(job, ready)) : sendDocument(job, rendered);
}

function sendDocument(
  { visit, status, preview }: Job,
  { body, headers }: Awaited<ReturnType<typeof renderDocument>>,
): Response | Promise<Response> {
  const { exchange, connection } = visit!;
  // `_document` may have answered through `res`.
  if (exchange?.response) return exchange.response;
  const whole = typeof body === "string";
  // A nonce must never be used twice, so such a document is neither shared nor revalidated.
  const personal = !!preview || !!headers?.["content-security-policy"];
  if (!whole) connection.keepOpen?.();
  return respond(visit!, {
    status: exchange && exchange.res.statusCode !== 200 ? exchange.res.statusCode : status,
    headers: whole && !headers ? HTML_HEADERS : { ...HTML_HEADERS, ...headers, ...!whole && STREAM_HEADERS },
    body,
    etag: (whole && !personal) || undefined,
    personal,
  });
}

function sendJson(visit: Visit, status: number, body: string, personal = false): Response | Promise<Response> {
  return respond(visit, { status, headers: JSON_HEADERS, body, etag: status === 200 || undefined, personal });
}

// One line for the props that are ready, then one for each promise as it settles.
function streamData(job: Job, result: PageResult): Response | Promise<Response> {
  const { site, visit, page } = job;
  const render = new Render("page", { site, visit, route: page.route });
  const writer = new StreamWriter();
  for (const { encoded } of trackProps(result.promises!, job, render)) {
    writer.track(encoded.then((line) => writer.write(`${line}\n`)));
  }
  const first = `${encodeResult(result, job, { __streamed: Object.keys(result.promises!) })}\n`;
  const headers = { ...JSON_HEADERS, ...STREAM_HEADERS, "content-type": "application/x-ndjson" };
  visit!.connection.keepOpen?.();
  return respond(visit!, { status: 200, headers, body: writer.stream(first, "", () => render.close()) });
}

// The status has been sent, so the error page can only take the place of the page's HTML.
async function takeOver(visit: Visit, parts: Parts, error: unknown): Promise<void> {
  const page = await pageOf(visit.site, visit.site.manifest.pages["/500"] ? "/500" : "/_error");
  const job = {
    ...visitJob(visit, { ...page, built: { ...page.built, mode: "none" } }, {}),
    visit: undefined,
    status: 500,
    error,
  };
  const { html, render, scope, tags } = await renderBody(job, await loadData(job), {});
  render.close();
  parts.write({
    id: "",
    html,
    head: headTags(render, scope) + styleTags(render),
    before: tags.pageLinks().replaceAll(" data-page=", " data-lazy="),
  });
}

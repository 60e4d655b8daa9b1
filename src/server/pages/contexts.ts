/**
 * The argument of each kind of data function. `req` and `res` are getters, so a page that leaves them alone does not
 * pay for them.
 * @module
 */
import { type ComponentType, h } from "preact";
import { RouterContext } from "../../page/rendering/context.ts";
import type { NextPageContext } from "../../page/types.ts";
import { productInfo } from "../../page/widgets/sandbox.ts";
import { exchangeOf } from "../request/exchange.ts";
import type { Exchange } from "../site.ts";
import type { Job } from "./job.ts";

type Props = Record<string, unknown>;

function exchangeFor({ visit, status, router }: Job): Exchange {
  if (!visit) return absentExchange(router.asPath, status);
  const fresh = !visit.exchange;
  const exchange = exchangeOf(visit);
  if (fresh) exchange.res.statusCode = status;
  return exchange;
}

// With no visitor, Next.js still passes objects that apps read headers from and set headers on.
function absentExchange(url: string, statusCode: number): Exchange {
  const ignore = () => undefined;
  const res = {
    statusCode,
    setHeader: ignore,
    getHeader: ignore,
    hasHeader: ignore,
    removeHeader: ignore,
    writeHead: ignore,
    end: ignore,
  };
  return { req: { url, method: "GET", headers: {}, cookies: {} }, res } as unknown as Exchange;
}

function withShared(context: Props, { params, preview, product, router }: Job): Props {
  if (params) context.params = params;
  if (product) context.product = productInfo(product);
  if (preview) Object.assign(context, { preview: true, draftMode: true, previewData: preview.data });
  context.locale = router.locale;
  context.locales = router.locales;
  context.defaultLocale = router.defaultLocale;
  return context;
}

// The getters are the object's own, because wrappers spread it. They are shared rather than closures, which V8 would
// keep in its old generation, and the whole request with them.
class ServerSideContext {
  static readonly #req = ServerSideContext.#lazy("req");
  static readonly #res = ServerSideContext.#lazy("res");
  readonly #job: Job;

  static #lazy(name: "req" | "res"): PropertyDescriptor {
    return {
      enumerable: true,
      configurable: true,
      get(this: ServerSideContext): unknown {
        return exchangeFor(this.#job)[name];
      },
      set(this: ServerSideContext, value: unknown): void {
        Object.defineProperty(this, name, { value, writable: true });
      },
    };
  }

  constructor(job: Job) {
    this.#job = job;
    Object.defineProperty(this, "req", ServerSideContext.#req);
    Object.defineProperty(this, "res", ServerSideContext.#res);
  }
}

/** The argument of `getServerSideProps`. */
export function serverSideContext(job: Job): Props {
  const { request, rewritten, path, asPath } = job.visit!;
  const context = new ServerSideContext(job) as unknown as Props;
  context.query = job.router.query;
  context.request = request;
  context.resolvedUrl = rewritten ? path + asPath.replace(/^[^?]*/, "") : asPath;
  return withShared(context, job);
}

/** The argument of `getStaticProps`. */
export function staticContext(job: Job): Props {
  return withShared({ revalidateReason: job.reason ?? "stale" }, job);
}

/** The argument of a page's `getInitialProps`, and the base of `_app`'s and `_document`'s. */
export function initialContext(job: Job): NextPageContext {
  const { page: { App, Page, kind }, router, visit, product } = job;
  const { pathname, query, asPath, locale, locales, defaultLocale } = router;
  const { req, res } = kind === "static" && !visit ? {} as Partial<Exchange> : exchangeFor(job);
  const AppTree: ComponentType<Props> = (props) =>
    h(RouterContext, { value: router }, h(App, { ...props, Component: Page, router }));
  const err = job.error as NextPageContext["err"];
  const request = visit?.request;
  return {
    err,
    req,
    res,
    request,
    pathname,
    query,
    asPath,
    locale,
    locales,
    defaultLocale,
    AppTree,
    product: productInfo(product),
  };
}

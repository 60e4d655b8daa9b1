/**
 * The types that apps import from `next` or `skerry`.
 * @module
 */
import type { IncomingMessage, ServerResponse } from "node:http";
import type { ComponentType } from "preact";
import type { Query } from "../shared/routing/query.ts";
import type { Untyped } from "../shared/config/user-config.ts";
import type { PreviewData } from "./server/api-types.ts";
import type { NextRouter } from "./router/types.ts";

export type * from "./server/api-types.ts";
export type { MetadataRoute } from "./server/metadata-types.ts";
export type { NextConfig } from "../shared/config/user-config.ts";

type Awaitable<T> = T | Promise<T>;
type Props = Record<string, Untyped>;

/** The site, of those that share the app, that the visitor asked for. */
export interface ProductInfo {
  name: string;
  settings: Record<string, unknown>;
}

interface LocaleContext {
  locale?: string;
  locales?: readonly string[];
  defaultLocale?: string;
}

interface DataContext<Params, Preview> extends LocaleContext {
  params?: Params;
  preview?: boolean;
  previewData?: Preview;
  draftMode?: boolean;
  product?: ProductInfo;
}

/** What `getInitialProps` gets. `req`, `res` and `request` are there only on the server. */
export interface NextPageContext extends LocaleContext {
  err?: (Error & { statusCode?: number }) | null;
  req?: IncomingMessage;
  res?: ServerResponse;
  request?: Request;
  pathname: string;
  query: Query;
  asPath?: string;
  product?: ProductInfo;
  AppTree: ComponentType<Props>;
}

/** A component that may load its own props. */
export type NextComponentType<Context = NextPageContext, Initial = object, P = object> = ComponentType<P> & {
  getInitialProps?(context: Context): Awaitable<Initial>;
};

/** A page. */
export type NextPage<P = object, Initial = P> = NextComponentType<NextPageContext, Initial, P>;

/** What the `getInitialProps` of `_app` gets. */
export interface AppContext {
  Component: NextComponentType;
  AppTree: ComponentType<Props>;
  ctx: NextPageContext;
  router: NextRouter;
}

/** Sends the visitor elsewhere. */
export type Redirect =
  | { destination: string; permanent: boolean; basePath?: false }
  | { destination: string; statusCode: 301 | 302 | 303 | 307 | 308; basePath?: false };

/** What `getServerSideProps` gets. */
export interface GetServerSidePropsContext<Params extends Query = Query, Preview extends PreviewData = PreviewData>
  extends DataContext<Params, Preview> {
  req: IncomingMessage & { cookies: Partial<Record<string, string>> };
  res: ServerResponse;
  /** The same request in its web-standard form. */
  request: Request;
  query: Query;
  resolvedUrl: string;
}

/** What `getServerSideProps` returns. A prop that is a promise is streamed. */
export type GetServerSidePropsResult<P> = { props: Awaitable<P> } | { redirect: Redirect } | { notFound: true };

/** Loads a page's props on each request. */
export type GetServerSideProps<P = Props, Params extends Query = Query, Preview extends PreviewData = PreviewData> = (
  context: GetServerSidePropsContext<Params, Preview>,
) => Awaitable<GetServerSidePropsResult<P>>;

/** What `getStaticProps` gets. */
export interface GetStaticPropsContext<Params extends Query = Query, Preview extends PreviewData = PreviewData>
  extends DataContext<Params, Preview> {
  revalidateReason?: "build" | "stale" | "on-demand";
}

/** What `getStaticProps` returns. `revalidate` is in seconds. */
export type GetStaticPropsResult<P> = ({ props: P } | { redirect: Redirect } | { notFound: true }) & {
  revalidate?: number | boolean;
};

/** Loads a page's props ahead of any request. */
export type GetStaticProps<P = Props, Params extends Query = Query, Preview extends PreviewData = PreviewData> = (
  context: GetStaticPropsContext<Params, Preview>,
) => Awaitable<GetStaticPropsResult<P>>;

/** What `getStaticPaths` gets. */
export interface GetStaticPathsContext extends Omit<LocaleContext, "locale"> {
  product?: ProductInfo;
}

/** What `getStaticPaths` returns. */
export interface GetStaticPathsResult<Params extends Query = Query> {
  paths: (string | { params: Params; locale?: string })[];
  fallback: boolean | "blocking";
}

/** Lists the paths of a dynamic route to prerender. */
export type GetStaticPaths<Params extends Query = Query> = (
  context: GetStaticPathsContext,
) => Awaitable<GetStaticPathsResult<Params>>;

type PropsFrom<Load extends (context: never) => unknown> = Awaited<
  Extract<Awaited<ReturnType<Load>>, { props: unknown }>["props"]
>;

/** The props that a `getServerSideProps` gives its page. */
export type InferGetServerSidePropsType<Load extends (context: never) => unknown> = PropsFrom<Load>;

/** The props that a `getStaticProps` gives its page. */
export type InferGetStaticPropsType<Load extends (context: never) => unknown> = PropsFrom<Load>;

/** The `config` export of a page or an API route. */
export interface PageConfig {
  /** What the browser gets: the whole page, only its islands, nothing, or the least that is safe. */
  hydrate?: "page" | "islands" | "none" | "auto";
  amp?: boolean | "hybrid";
  api?: { bodyParser?: false | { sizeLimit?: number | string }; externalResolver?: boolean; responseLimit?: unknown };
  runtime?: "nodejs" | "edge" | "experimental-edge";
  unstable_runtimeJS?: false;
}

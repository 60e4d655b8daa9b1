// Code as people write it for Next.js. It is only type-checked.
import type {
  GetServerSideProps,
  GetStaticPaths,
  GetStaticProps,
  InferGetServerSidePropsType,
  InferGetStaticPropsType,
  NextApiHandler,
  NextApiRequest,
  NextApiResponse,
  NextComponentType,
  NextConfig,
  NextPage,
  NextPageContext,
  PageConfig,
} from "next";
import App, {
  type AppContext,
  type AppInitialProps,
  type AppProps,
  type AppType,
  type NextWebVitalsMetric,
} from "next/app";
import getConfig from "next/config";
import { PHASE_DEVELOPMENT_SERVER } from "next/constants";
import Document, { type DocumentContext, type DocumentInitialProps, Head, Html, Main, NextScript } from "next/document";
import ErrorPage, { type ErrorProps } from "next/error";
import { type NextRequest, NextResponse } from "next/server";
import type { ParsedUrlQuery } from "node:querystring";
import type { ReactElement, ReactNode } from "react";

interface Post {
  title: string;
}
interface Params extends ParsedUrlQuery {
  slug: string;
}

export const getStaticPaths =
  (() => ({ paths: [{ params: { slug: "a" } }], fallback: false })) satisfies GetStaticPaths;
export const getStaticProps = (async ({ params }) => {
  return params ? { props: { post: { title: params.slug } }, revalidate: 5 } : { notFound: true };
}) satisfies GetStaticProps<{ post: Post }, Params>;
export const PostPage = ({ post }: InferGetStaticPropsType<typeof getStaticProps>) => <h1>{post.title}</h1>;
// @ts-expect-error: a post has no author
export const Wrong = ({ post }: InferGetStaticPropsType<typeof getStaticProps>) => <h1>{post.author}</h1>;

export const loose: GetStaticProps = () => ({ props: { posts: [] } });
export const Loose = ({ posts }: InferGetStaticPropsType<typeof loose>) => <p>{posts.length}</p>;

export const getServerSideProps: GetServerSideProps<Post> = async ({ req, res, query }) => {
  res.setHeader("cache-control", "no-store");
  if (!req.cookies.user) return { redirect: { destination: "/", permanent: false } };
  return { props: { title: String(query.title) } };
};
export const Served: NextPage<InferGetServerSidePropsType<typeof getServerSideProps>> = ({ title }) => <p>{title}</p>;

export const Initial: NextPage<Post> = ({ title }) => <p>{title}</p>;
Initial.getInitialProps = async ({ query }: NextPageContext) => ({ title: String(query.title) });

export function PlainApp({ Component, pageProps }: AppProps) {
  return <Component {...pageProps} session={pageProps.session.user} />;
}
PlainApp.getInitialProps = async (context: AppContext): Promise<AppInitialProps> => await App.getInitialProps(context);

type WithLayout<P = object> = NextPage<P> & { getLayout?: (page: ReactElement) => ReactNode };
export function LayoutApp({ Component, pageProps }: AppProps & { Component: WithLayout }) {
  return (Component.getLayout ?? ((page) => page))(<Component {...pageProps} />);
}
export const SessionApp: AppType<{ session: string }> = ({ Component, pageProps: { session, ...rest } }) => (
  <Component {...rest} name={session.toUpperCase()} />
);
export const Typed = ({ Component, pageProps }: AppProps<Post>) => <Component {...pageProps} />;
export class ClassApp extends App<{ theme: string }> {
  override render() {
    return <this.props.Component {...this.props.pageProps} theme={this.props.theme} />;
  }
}
export const Bare: NextComponentType = () => null;
export const reportWebVitals = ({ name, value }: NextWebVitalsMetric) => console.log(name, value.toFixed());

export class StyledDocument extends Document {
  static override async getInitialProps(context: DocumentContext): Promise<DocumentInitialProps> {
    const { renderPage } = context;
    context.renderPage = () =>
      renderPage({
        enhanceApp: (App) => (props) => (
          <div>
            <App {...props} />
          </div>
        ),
      });
    const initial = await Document.getInitialProps(context);
    return { ...initial, styles: [initial.styles, <style key="own" />] };
  }

  override render() {
    return (
      <Html lang={this.props.__NEXT_DATA__.locale} className="dark">
        <Head nonce="n">
          <link rel="icon" href="/icon.svg" />
        </Head>
        <body>
          <Main />
          <NextScript />
        </body>
      </Html>
    );
  }
}

export const Failure: NextPage<ErrorProps> = ({ statusCode }) => <ErrorPage statusCode={statusCode} />;

export function api(req: NextApiRequest, res: NextApiResponse<Post>) {
  res.status(200).json({ title: req.body.title });
  // @ts-expect-error: that is no post
  res.json({ name: "" });
}
export const handler: NextApiHandler = (_req, res) => res.redirect(307, "/");
export const pageConfig: PageConfig = { api: { bodyParser: false } };
export const middleware = (request: NextRequest) =>
  NextResponse.redirect(new URL(request.nextUrl.pathname, request.url));
export const config = (phase: string): NextConfig => ({
  reactStrictMode: phase === PHASE_DEVELOPMENT_SERVER,
  basePath: getConfig().publicRuntimeConfig.base,
  redirects: async () => [{ source: "/a", destination: "/b", permanent: true }],
});

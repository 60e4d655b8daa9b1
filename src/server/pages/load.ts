/**
 * Loads a page's module with `_app` and `_document`, and checks that its exports make sense together.
 * @module
 */
import type { ComponentType } from "preact";
import { pendingImports } from "../../page/dynamic/registry.ts";
import type { Loadable } from "../../page/rendering/initial-props.ts";
import type { AppContext, NextPageContext, PageConfig } from "../../page/types.ts";
import { withDeadline } from "../../shared/deadline.ts";
import type { PageKind } from "../../shared/formats/manifest.ts";
import { isDynamicRoute } from "../../shared/routing/routes.ts";
import type { AppModules } from "../site.ts";
import { nextSays } from "../../shared/next-words.ts";

type Props = Record<string, unknown>;
type DataFunction = (context: object) => unknown;
type WithProps<Context> = ComponentType<Props> & Loadable<Context> & { origGetInitialProps?: unknown };

/** The code of one page. */
export interface PageCode {
  route: string;
  kind: PageKind;
  config: PageConfig;
  Page: WithProps<NextPageContext>;
  App: WithProps<AppContext>;
  /** Absent when the app has no `_document`. */
  Document?: WithProps<object>;
  /** Whether `_app` has a `getInitialProps` of its own. */
  appLoads: boolean;
  getServerSideProps?: DataFunction;
  getStaticProps?: DataFunction;
  getStaticPaths?: DataFunction;
}

/** A fault in a page. The compiler adds its file, and the line where `about` first stands. */
export class PageFault extends Error {
  override name = "PageFault";
  readonly route: string;
  readonly about: string | undefined;
  readonly reason: string;

  constructor(route: string, reason: string, about?: string) {
    super(`${route}: ${reason}`);
    this.route = route;
    this.reason = reason;
    this.about = about;
  }
}

const DATA_FUNCTIONS = ["getServerSideProps", "getStaticProps", "getStaticPaths"] as const;
const STATIC_AND_SERVER = "You can not use getStaticProps or getStaticPaths with getServerSideProps. " +
  "To use SSG, please remove getServerSideProps";

/** A module that awaits at its top may take any time, and no page waits longer for it. */
const IMPORTS_MS = 5000;

/** Loads a page. */
export async function loadPage({ routes }: AppModules, route: string): Promise<PageCode> {
  // The order is that of Next.js, and each may set things up for those after it.
  const document = await routes["/_document"]?.();
  const App = componentOf("/_app", await routes["/_app"]());
  const module = await routes[route]();
  if (pendingImports.size) await settleImports();
  const Page = componentOf(route, module);
  const { getServerSideProps, getStaticProps, getStaticPaths, config = {} } = module as Partial<PageCode>;
  const appLoads = !!App.getInitialProps && App.getInitialProps !== App.origGetInitialProps;
  const pageLoads = !!Page.getInitialProps &&
    (route === "/_error" || Page.getInitialProps !== Page.origGetInitialProps);
  // Next.js prerenders no page that asks for the edge, so such a page may count on running for each request.
  const isEdge = /edge$/.test(`${module.runtime ?? config.runtime}`) && !/^\/(404|500)$/.test(route);
  const kind = getServerSideProps
    ? "ssr"
    : getStaticProps
    ? "ssg"
    : appLoads || pageLoads || isEdge
    ? "initial"
    : "static";
  const Document = document && componentOf("/_document", document);
  const code: PageCode = {
    route,
    kind,
    config,
    Page,
    App,
    Document,
    appLoads,
    getServerSideProps,
    getStaticProps,
    getStaticPaths,
  };
  checkDataFunctions(code, pageLoads);
  return code;
}

/**
 * Under webpack an `import()` on the server ends within the same task. So what a module sets up through one, such as a
 * mock of `fetch`, is ready before any data function runs.
 */
async function settleImports(): Promise<void> {
  for (const end = Date.now() + IMPORTS_MS; pendingImports.size && Date.now() < end;) {
    await withDeadline(Promise.all(pendingImports), IMPORTS_MS, "an import").catch(() => {});
    await new Promise((resolve) => setTimeout(resolve));
  }
}

function componentOf(route: string, module: Props): WithProps<object> {
  const exported = module.default as Props | undefined;
  // A CommonJS page compiled from ES syntax has its exports one level down.
  const component = exported?.__esModule ? exported.default : exported;
  if (typeof component !== "function") {
    const found = component === undefined ? "it has no default export" : "its default export is not a component";
    throw new PageFault(
      route,
      `${found}.\nExport a component with \`export default\`, or move the file out of pages/.` +
        nextSays(
          __SKERRY__.dev
            ? `The default export is not a React Component in page: "${route}"`
            : `found page without a React Component as default export in pages${route}`,
        ),
      "export default",
    );
  }
  for (const name of DATA_FUNCTIONS) {
    if (name in component) {
      throw new PageFault(
        route,
        `${name} is a property of the component, where it never runs.\nExport it from the file.` +
          nextSays(`${name} can not be attached to a page's component and must be exported from the page.`),
        name,
      );
    }
    if (module[name] === undefined) continue;
    if (route === "/_app" || route === "/_document") {
      throw new PageFault(
        route,
        `${name} works only in a page.\nMove it to the pages, or use getInitialProps here.`,
        name,
      );
    }
    if (typeof module[name] !== "function") throw new PageFault(route, `${name} is not a function.\nExport one.`, name);
  }
  return component as WithProps<object>;
}

function checkDataFunctions(
  { route, getServerSideProps, getStaticProps, getStaticPaths }: PageCode,
  pageLoads: boolean,
): void {
  const used = Object.entries({ getInitialProps: pageLoads, getStaticProps, getServerSideProps }).filter(([, is]) =>
    is
  );
  if (used.length > 1) {
    const [[first], [second]] = used;
    const words = pageLoads ? `You can not use getInitialProps with ${second}.` : STATIC_AND_SERVER;
    throw new PageFault(
      route,
      `${first} and ${second} exclude each other.\nKeep one of them.${nextSays(words)}`,
      second,
    );
  }
  const dynamic = isDynamicRoute(route);
  if (getStaticPaths && !dynamic && !getServerSideProps) {
    throw new PageFault(
      route,
      "getStaticPaths works only in a dynamic route such as [id].\nRemove it." +
        nextSays(`getStaticPaths is only allowed for dynamic SSG pages and was found on '${route}'.`),
      "getStaticPaths",
    );
  }
  if (getStaticPaths && !getStaticProps) {
    throw new PageFault(
      route,
      "getStaticPaths works only with getStaticProps.\nAdd that, or remove this." +
        nextSays(
          getServerSideProps ? STATIC_AND_SERVER : `getStaticPaths was added without a getStaticProps in ${route}.`,
        ),
      "getStaticPaths",
    );
  }
  if (getStaticProps && dynamic && !getStaticPaths) {
    throw new PageFault(
      route,
      "a dynamic route with getStaticProps has to list its paths.\nExport getStaticPaths." +
        nextSays(`getStaticPaths is required for dynamic SSG pages and is missing for '${route}'.`),
      "getStaticProps",
    );
  }
  if (getServerSideProps && (route === "/404" || route === "/500")) {
    throw new PageFault(
      route,
      "an error page is prerendered.\nUse getStaticProps, or an _error page." +
        nextSays(`\`pages${route}\` can not have getInitialProps/getServerSideProps,`, "404-get-initial-props"),
      "getServerSideProps",
    );
  }
}

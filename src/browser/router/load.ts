/**
 * Loads a destination: its code and styles, and then its props or its HTML.
 * @module
 */
import { loadInitialProps } from "../../page/rendering/initial-props.ts";
import { live } from "../../page/router/live.ts";
import type { AppContext, NextPageContext } from "../../page/types.ts";
import type { RouteTable } from "../../shared/document/page-data.ts";
import { preloadScripts } from "./assets.ts";
import { marked } from "./deployment.ts";
import type { Commit, Destination, Loaded, PageModule } from "./destination.ts";
import { early, sourceOf } from "./prefetch.ts";
import { readData } from "./read-data.ts";
import { prepareStyles, showStyles } from "./styles.ts";
import { loadTable } from "./table.ts";
import { staticUrl } from "./urls.ts";

/** Resolves once the page can be shown, or is known not to be there. */
export async function load(destination: Destination): Promise<Loaded> {
  const { scripts, parts = [], styles, mode } = destination.route;
  preloadScripts([scripts, parts].flat(2));
  const handOver = mode == "page" && !live.data.props && live.loadHandOver?.();
  const [module] = await Promise.all([import(staticUrl(scripts[0])), prepareStyles(styles), handOver]);
  // With its boundaries loaded, the page appears whole.
  await Promise.all(parts.map(([first]) => import(staticUrl(first))));
  if (mode == "page") return loadProps(module.default, destination);
  const loaded: Loaded = await module.default(destination);
  return typeof loaded != "function" ? loaded : () => {
    showStyles(styles, true);
    loaded();
  };
}

type Props = Record<string, unknown>;

/** Loads the props from the server, or from `getInitialProps` here. */
async function loadProps(
  { App, Page, show, appTree, makeRouter }: PageModule,
  destination: Destination,
): Promise<Loaded> {
  const { route, place, response, data, error } = destination;
  let props = data ?? (response && await readData(await response));
  if (props?.__redirect) return props.__redirect;
  if (props?.notFound && !props.pageProps) return 404;
  if (route.kind == "initial") {
    const router = makeRouter(place);
    const AppTree = (props: Props) => appTree({ App, Page, props }, router);
    const { pathname, query, asPath, locale, locales, defaultLocale } = router;
    const err = error as NextPageContext["err"];
    const ctx = { pathname, query, asPath, locale, locales, defaultLocale, err, AppTree, product: live.data.product };
    try {
      props = await loadInitialProps(App, { Component: Page as AppContext["Component"], AppTree, router, ctx });
    } catch (thrown) {
      if (error) throw thrown;
      return loadErrorPage(destination.error = thrown, place);
    }
  }
  return (mutated) => {
    if (!live.data.props) live.leave?.();
    const all = { pageProps: {}, ...props };
    const lazyStyles = { ...live.data.lazyStyles, ...route.lazyStyles };
    Object.assign(live.data, { props: all, page: place.pathname, query: place.query, widgets: undefined, lazyStyles });
    return show({ App, Page, props: all, isErrorPage: !!error }, (alone) => showStyles(route.styles, alone), mutated);
  };
}

/** Loads `_error` for something that went wrong in the browser. */
export async function loadErrorPage(error: unknown, place: Destination["place"]): Promise<Commit> {
  console.error(error);
  const route = (await loadTable()).routes.find(({ route }) => route == "/_error")!;
  return await load({ route, place, error: error ?? Error() }) as Commit;
}

/** A kept response, which serves one navigation, or else a new one. */
export function take(source: string, signal?: AbortSignal): Promise<Response> {
  const kept = early.get(source) ?? Promise.reject();
  early.delete(source);
  // A redirect to another site is for the document to follow.
  return kept.catch(() =>
    fetch(source, __SKERRY__.deploymentId ? marked({ signal, mode: "same-origin" }) : { signal, mode: "same-origin" })
  );
}

/** The app's 404 page, at the URL that was asked for. */
export function notFound(table: RouteTable, { place, signal }: Destination): Destination {
  const route = table.routes.find(({ route }) => route == table.notFound)!;
  if (route.mode == "none") throw Error("The 404 page needs a document of its own.");
  const pathname = `${__SKERRY__.basePath}${place.locale ? `/${place.locale}` : ""}/404${
    __SKERRY__.trailingSlash ? "/" : ""
  }`;
  const source = sourceOf(route, { pathname, search: "", hash: "" });
  return {
    route,
    place: { ...place, pathname: route.route, query: {} },
    signal,
    response: source ? take(source, signal) : undefined,
  };
}

/**
 * What the entry of each hydrating page calls. It starts the first page, and loads later ones for the router.
 * @module
 */
import type { ComponentType } from "preact";
import { preloadDynamic } from "../../page/dynamic-registry.ts";
import { type Loadable, loadInitialProps } from "../../page/initial-props.ts";
import { live } from "../../page/live.ts";
import { makeRouter } from "../../page/make-router.ts";
import type { AppContext, NextPageContext } from "../../page/types.ts";
import { decodeProps } from "../props.ts";
import { load } from "../router/assets.ts";
import type { Commit, Destination, Load } from "../router/destination.ts";
import { becomeReady } from "../router/ready.ts";
import { startRouter } from "../router/start.ts";
import { loadTable } from "../router/table.ts";
import { readData } from "./read-data.ts";
import { appTree, show } from "./root.ts";

type Props = Record<string, unknown>;
type AppType = ComponentType<Props> & Loadable<AppContext>;

/** Returns the page's loader. If the document began with this page, it also hydrates it. */
export function definePage(App: AppType, Page: ComponentType<Props>): Load {
  async function loadPage(destination: Destination): ReturnType<Load> {
    const { route, place, response, error } = destination;
    let props = destination.data && route.kind != "initial"
      ? destination.data
      : response && await readData(await response);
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
        return loadErrorPage(thrown, destination);
      }
    }
    return () => {
      const { data } = live;
      Object.assign(data, { props: props ?? {}, page: place.pathname, query: place.query, widgets: undefined });
      data.lazyStyles = { ...data.lazyStyles, ...route.lazyStyles };
      show({ App, Page, props: { pageProps: {}, ...props }, fail: error ? giveUp : fail }, route.styles);
    };
  }

  async function hydratePage(): Promise<void> {
    const { data } = live;
    const props = data.props = (await decodeProps(data.props))!;
    data.widgets = await decodeProps(data.widgets);
    if (data.streamed) (await import("./late-values.ts")).followDocument(data);
    await preloadDynamic(data.dynamicIds);
    // The server rendered a dynamic route that has no data function with its brackets as its path.
    if (data.unrouted && !data.gsp && data.page.includes("[")) live.place.asPath = data.page;
    show({ App, Page, props, fail });
    if (data.isFallback) (await import("./fallback.ts")).replaceFallback();
    else becomeReady();
  }

  if (!live.data) {
    startRouter();
    hydratePage();
  }
  return loadPage;
}

async function loadErrorPage(error: unknown, { place }: Pick<Destination, "place">): Promise<Commit> {
  console.error(error);
  const route = (await loadTable()).routes.find(({ route }) => route == "/_error")!;
  return await load({ route, place, error: error ?? Error() }) as Commit;
}

function fail(error: unknown): void {
  const { place } = live;
  loadErrorPage(error, { place }).then((commit) => live.place.asPath == place.asPath && commit(), giveUp);
}

// Even the error page failed, so `_app` is at fault.
function giveUp(error: unknown): void {
  console.error(error);
  document.getElementById("__next")!.textContent = "Application error: a client-side exception has occurred.";
}

/**
 * The JSON that a page starts from in the browser.
 * @module
 */
import { escapeJson } from "../../shared/document/escape.ts";
import type { PageData } from "../../shared/document/page-data.ts";
import { checkProps, encodeProps } from "../../shared/props/codec.ts";
import { isDynamicRoute } from "../../shared/routing/routes.ts";
import type { Render } from "../render/state.ts";
import type { Job } from "./job.ts";

/** Everything but the props and the widgets' outcomes, which have an encoding of their own. */
export function pageData({ site, page, router, visit, product, preview, exported }: Job, render: Render): PageData {
  const { buildId, table, settings } = site.manifest;
  const data: PageData = { page: page.route, query: router.query, buildId, table, isFallback: router.isFallback };
  if (page.kind === "ssr") data.gssp = true;
  if (page.kind === "ssg") data.gsp = true;
  if (page.kind === "static") data.nextExport = data.autoExport = true;
  else if (exported) data.nextExport = true;
  if (page.Page.getInitialProps) data.gip = true;
  if (page.appLoads) data.appGip = true;
  if (settings.i18n) {
    Object.assign(data, { locale: router.locale, locales: router.locales, defaultLocale: router.defaultLocale });
  }
  if (!visit || page.kind === "ssg") {
    data.prerendered = true;
    const unknownParams = page.kind === "static" && isDynamicRoute(page.route) &&
      !(exported && router.asPath !== page.route);
    if (unknownParams || (__SKERRY__.rewrites && !exported && !/^\/(404|500|_error)$/.test(page.route))) {
      data.unrouted = true;
    }
  }
  if (preview) data.isPreview = true;
  if (product) data.product = { name: product.name, settings: product.settings, regions: product.regions };
  if (page.built.lazyStyles) data.lazyStyles = page.built.lazyStyles;
  if (render.mode === "page" && render.dynamicIds.size) data.dynamicIds = [...render.dynamicIds];
  if (settings.assetPrefix !== __SKERRY__.assetPrefix) data.assetPrefix = settings.assetPrefix;
  if (site.runtimeConfig) data.runtimeConfig = site.runtimeConfig.publicRuntimeConfig;
  return data;
}

/** The content of the data script. `props` are encoded, and so are the late `values` that are known by now. */
export function pageDataJson(data: PageData, props: string | false, render: Render, values?: string[]): string {
  const rest = JSON.stringify(data);
  if (!props) return escapeJson(rest);
  const widgets = render.widgets ? `"widgets":${encodeProps(checkProps(render.widgets))},` : "";
  return escapeJson(
    `{"props":${props},${widgets}${values ? `"values":[${values}],` : ""}${rest.slice(1)}`,
  );
}

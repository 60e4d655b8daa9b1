/**
 * On-demand revalidation: `res.revalidate(path)`.
 * @module
 */
import type { PageKind } from "../../shared/formats/manifest.ts";
import { pageKey } from "../../shared/formats/stored-page.ts";
import { isDynamicRoute } from "../../shared/routing/routes.ts";
import type { Visit } from "../site.ts";
import { regeneration } from "./regeneration.ts";
import { matchPage, targetOf } from "./target.ts";

/** The options of `res.revalidate`. */
export interface RevalidateOptions {
  /** Leaves alone a page that nobody has asked for yet. */
  unstable_onlyGenerated?: boolean;
}

/**
 * Renders the page at `url` again, for every product, and resolves once the new page is the one being served. The
 * path is the page's own, not one that is rewritten to it, and may begin with the base path and a locale.
 */
export async function revalidatePath(visit: Visit, url: string, options: RevalidateOptions = {}): Promise<void> {
  if (typeof url !== "string" || !url.startsWith("/")) {
    throw new TypeError(`res.revalidate() needs a path that begins with "/", such as "/blog/post-1", but got ${url}`);
  }
  try {
    const kind = await revalidate(visit, url.replace(/[?#].*/s, ""), options);
    if (!kind && !options.unstable_onlyGenerated) throw new Error("no page has this path");
    if (kind === "ssr" && __SKERRY__.traits.revalidatesOnlyStaticPages) {
      throw new Error("its page has getServerSideProps, and is rendered for every request");
    }
  } catch (cause) {
    throw new Error(`Failed to revalidate ${url}: ${cause instanceof Error ? cause.message : cause}`, { cause });
  }
}

/** `revalidatePath` of `next/cache`, for which a path without a static page is already fresh. */
export async function revalidateIfStatic(visit: Visit, path: string, type?: "page" | "layout"): Promise<void> {
  const { pages } = visit.site.manifest;
  const hasOthers = Object.keys(pages).some((route) =>
    pages[route].kind === "ssg" &&
    (route === path ? isDynamicRoute(route) : type === "layout" && route.startsWith(path.replace(/\/?$/, "/")))
  );
  if (!isDynamicRoute(path)) await revalidate(visit, path.replace(/[?#].*/s, ""), {});
  if (hasOthers) {
    throw new Error(
      `revalidatePath("${path}") stands for many pages.\nCall it with the path of each, such as "/blog/1".`,
    );
  }
}

/** Gives the kind of the page at the path, if there is one. */
async function revalidate(visit: Visit, pathname: string, options: RevalidateOptions): Promise<PageKind | undefined> {
  const { site, defaultLocale } = visit;
  const { manifest, host: { pages } } = site;
  const { basePath, i18n, products } = manifest.settings;
  const inApp = `${pathname}/`.startsWith(`${basePath}/`) ? pathname.slice(basePath.length) : pathname;
  const parts = inApp.split("/").filter(Boolean);
  const named = i18n?.locales.find((locale) => locale.toLowerCase() === parts[0]?.toLowerCase());
  if (named) parts.shift();
  const segments = parts.map(decodeURIComponent);
  const place = { site, path: `/${parts.join("/")}`, locale: named ?? defaultLocale };

  for (let match = matchPage(manifest, segments); match; match = matchPage(manifest, segments, match.route)) {
    const { kind, fallback } = manifest.pages[match.route];
    if (kind !== "ssg") return kind;
    const targets = (products.length ? products : [undefined])
      .map((product) => targetOf({ ...place, product }, match!))
      .filter((target) => !target.params || fallback || pages.layers.wasBuilt(pageKey(target)));
    for (const target of targets) {
      const key = pageKey(target);
      if (options.unstable_onlyGenerated && !await pages.layers.load(key)) continue;
      await pages.replace(key, regeneration(visit, target, { reason: "on-demand" }));
    }
    if (targets.length) return kind;
  }
}

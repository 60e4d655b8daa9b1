/**
 * The URLs of the open document's app.
 * @module
 */
import { live } from "../../page/router/live.ts";

/** A URL that the browser has parsed. */
export type Address = Pick<URL, "pathname" | "search" | "hash">;

/** The path without base path or locale, and the locale. The path is empty for a URL outside the app. */
export function splitPath({ pathname }: Address): [path: string, locale?: string] {
  if (__SKERRY__.basePath) {
    const isInside = `${pathname}/`.startsWith(`${__SKERRY__.basePath}/`);
    if (isInside) pathname = pathname.slice(__SKERRY__.basePath.length) || "/";
    else if (!__SKERRY__.manualBasePath) return [""];
  }
  if (!__SKERRY__.i18n) return [pathname];
  const first = pathname.split("/")[1].toLowerCase();
  const locale = __SKERRY__.i18n.locales.find((name) => name.toLowerCase() == first);
  return locale ? [pathname.slice(locale.length + 1) || "/", locale] : [pathname, live.data.defaultLocale];
}

/** What `router.asPath` is for a URL. */
export function asPathOf(url: Address): string {
  return (splitPath(url)[0] || (__SKERRY__.basePath && url.pathname)) + url.search + url.hash;
}

/** Where the props of the page at a URL are. */
export function dataUrl(url: Address): string {
  const [path, locale] = splitPath(url);
  const name = path.replace(/\/$/, "").replace(/^(?=\/index(\/|$))/, "/index");
  const file = __SKERRY__.i18n ? `/${locale}${name}` : name || "/index";
  return `${__SKERRY__.basePath}/_next/data/${live.data.buildId}${file}.json${url.search}`;
}

/** Where a file of the build is. */
export function staticUrl(file: string): string {
  return `${live.data.assetPrefix ?? __SKERRY__.assetPrefix}/_next/static/${file}${
    __SKERRY__.deploymentId && `?dpl=${__SKERRY__.deploymentId}`
  }`;
}

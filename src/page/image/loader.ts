/**
 * The loader of every image that names none. The compiler puts `images.loaderFile` in this module's place.
 * @module
 */
import { imageLists } from "./lists.ts";
import type { ImageLoaderProps } from "./types.ts";

/** Asks our optimiser, or the hosted service that the config names. */
export default function defaultLoader({ src, width, quality }: ImageLoaderProps): string {
  const path = __SKERRY__.images.path;
  const { qualities } = imageLists();
  if (__SKERRY__.images.loader == "default") {
    const wanted = quality || 75;
    const allowed = qualities?.reduce((best, next) => Math.abs(next - wanted) < Math.abs(best - wanted) ? next : best);
    const slash = __SKERRY__.trailingSlash && !path.endsWith("/") ? "/" : "";
    return `${path}${slash}?url=${encodeURIComponent(src)}&w=${width}&q=${allowed ?? wanted}${
      __SKERRY__.deploymentId && src[0] == "/" ? `&dpl=${__SKERRY__.deploymentId}` : ""
    }`;
  }
  const name = src.replace(/^\//, "");
  if (__SKERRY__.images.loader == "akamai") return `${path}${name}?imwidth=${width}`;
  if (__SKERRY__.images.loader == "cloudinary") {
    return `${path}f_auto,c_limit,w_${width},q_${quality || "auto"}/${name}`;
  }
  if (__SKERRY__.images.loader == "imgix") {
    const url = new URL(path + name);
    for (const [key, value] of Object.entries({ auto: "format", fit: "max", w: width, q: quality })) {
      if (value && !url.searchParams.has(key)) url.searchParams.set(key, `${value}`);
    }
    return url.href;
  }
  throw new Error(
    `Image with src "${src}" is missing "loader" prop. Give it one, or set images.loaderFile in the config.`,
  );
}

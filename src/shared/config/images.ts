/**
 * The `images` config once it has been checked, and the part of it that browsers may see.
 * @module
 */

/** What the `Image` component needs to build its URLs. */
export interface ImageDisplay {
  /** The widths of screens, ascending. */
  deviceSizes: number[];
  /** Every width that may be asked for, ascending: `deviceSizes` and `imageSizes` together. */
  allSizes: number[];
  /** The qualities that may be asked for. Null allows 1 to 100. */
  qualities: number[] | null;
  /** The optimiser's URL with the base path, or the root URL of a hosted loader. */
  path: string;
  loader: "default" | "imgix" | "cloudinary" | "akamai" | "custom";
  unoptimized: boolean;
  dangerouslyAllowSVG: boolean;
}

/** Allows image URLs. `hostname` and `pathname` are sources of regular expressions; an absent field allows any value. */
export interface ImagePattern {
  /** With its colon, as in `URL`. */
  protocol?: string;
  hostname?: string;
  port?: string;
  pathname?: string;
  search?: string;
}

/** A format that the optimiser converts to when the browser accepts it. */
export type ImageFormat = "image/avif" | "image/webp";

/** The whole `images` config. */
export interface ImageSettings extends ImageDisplay {
  /** Relative to the app. */
  loaderFile: string | null;
  disableStaticImages: boolean;
  /** `remotePatterns` and `domains` together. */
  remotePatterns: ImagePattern[];
  /** Null allows every local path. */
  localPatterns: ImagePattern[] | null;
  formats: ImageFormat[];
  /** In seconds. */
  minimumCacheTTL: number;
  maximumRedirects: number;
  /** In bytes. */
  maximumResponseBody: number;
  /** In bytes. Zero turns the disk cache off. */
  maximumDiskCacheSize: number;
  dangerouslyAllowLocalIP: boolean;
  contentSecurityPolicy: string;
  contentDispositionType: "inline" | "attachment";
}

/** The lists of an `ImageDisplay`. */
export type ImageLists = Pick<ImageDisplay, "deviceSizes" | "allSizes" | "qualities">;

/** The same as constants. The lists are JSON: esbuild would make an object a module that every other one has to start. */
export type ImageFlags = Omit<ImageDisplay, keyof ImageLists> & { lists: string };

/** Leaves out what only the server needs, so that allowed hosts and limits stay out of browser code. */
export function imageFlags(settings: ImageDisplay): ImageFlags {
  const { deviceSizes, allSizes, qualities, path, loader, unoptimized, dangerouslyAllowSVG } = settings;
  return {
    lists: JSON.stringify({ deviceSizes, allSizes, qualities }),
    path,
    loader,
    unoptimized,
    dangerouslyAllowSVG,
  };
}

/** Whether one of the patterns allows the URL. */
export function allowsImage(patterns: readonly ImagePattern[], url: URL): boolean {
  return patterns.some(({ protocol, hostname, port, pathname, search }) =>
    (protocol ?? url.protocol) === url.protocol &&
    (port ?? url.port) === url.port &&
    (search ?? url.search) === url.search &&
    new RegExp(hostname ?? "").test(url.hostname) &&
    new RegExp(pathname ?? "").test(url.pathname)
  );
}

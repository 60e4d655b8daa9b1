/**
 * Turns the props of `Image` into the attributes of an `img`.
 * @module
 */
import defaultLoader from "./loader.ts";
import type { ImageProps, ImageStyle, StaticImageData } from "./types.ts";
import { imageLists } from "./lists.ts";

/** The attributes of an `img`. */
export interface ImageAttributes extends Record<string, unknown> {
  src?: string;
  srcSet?: string;
  sizes?: string;
  alt: string;
  width?: number;
  height?: number;
  style: ImageStyle;
}

/** The widths worth offering: by screen width when the layout decides the size, else for two pixel densities. */
function widthsFor(width: number | undefined, sizes: string | undefined): number[] {
  const { deviceSizes, allSizes } = imageLists();
  if (sizes) {
    const shares = sizes.match(/(^|\s)1?\d?\dvw/g)?.map(parseFloat) ?? [0];
    return allSizes.filter((size) => size >= deviceSizes[0] * Math.min(...shares) / 100);
  }
  if (!width) return deviceSizes;
  return [...new Set([width, width * 2].map((least) => allSizes.find((size) => size >= least) ?? allSizes.at(-1)!))];
}

const BLUR = "<feGaussianBlur stdDeviation='20'/>";
// A blur fades out at the edges. So the outline of what is opaque is filled, and the whole is blurred again.
const FILTER = `<filter id='b' color-interpolation-filters='sRGB'>${BLUR}` +
  "<feColorMatrix values='1 0 0 0 0 0 1 0 0 0 0 0 1 0 0 0 0 0 100 -1' result='s'/>" +
  "<feFlood x='0' y='0' width='100%' height='100%'/><feComposite operator='out' in='s'/>" +
  `<feComposite in2='SourceGraphic'/>${BLUR}</filter>`;
/** How many units of the blurred picture stand for one pixel of an import's placeholder. */
const BLUR_SCALE = 40;

// A tiny image that is only scaled up looks blocky, and a CSS filter would blur the real image too. The picture is the
// one that Next.js shows, so that screenshots still match.
function blurred(url: string, [width, height]: (number | undefined)[], { objectFit }: ImageStyle): string {
  const box = width && height ? `viewBox='0 0 ${width} ${height}'` : "";
  const fit = !box && (objectFit == "cover" ? "xMidYMid slice" : objectFit == "contain" && "xMidYMid") || "none";
  const image =
    `<image width='100%' height='100%' x='0' y='0' preserveAspectRatio='${fit}' style='filter: url(#b);' href='${url}'/>`;
  const svg = `<svg xmlns='http://www.w3.org/2000/svg' ${box}>${FILTER}${image}</svg>`;
  return `data:image/svg+xml;charset=utf-8,${svg.replace(/[%#<>"]/g, encodeURIComponent)}`;
}

function placeholderStyle(url: string, { objectFit, objectPosition }: ImageStyle): ImageStyle {
  return {
    backgroundSize: objectFit == "fill" ? "100% 100%" : objectFit == "contain" ? objectFit : "cover",
    backgroundPosition: objectPosition ?? "50% 50%",
    backgroundRepeat: "no-repeat",
    backgroundImage: `url("${url}")`,
  };
}

function check(src: string, { fill, placeholder }: ImageProps, sized: boolean, blur: string | undefined): void {
  if (src && !fill && !sized) {
    throw new Error(`The image "${src}" has no size. Give it "width" and "height" in pixels, or "fill".`);
  }
  if (placeholder == "blur" && !blur) {
    console.warn(`The image "${src}" has placeholder="blur" but no "blurDataURL". Give it one, or import the file.`);
  }
}

/** The attributes for these props. `outcome` is set once the browser has loaded the image or failed to. */
export function imageAttributes(props: ImageProps, outcome?: "load" | "error"): ImageAttributes {
  const {
    src: source,
    loader = defaultLoader,
    layout,
    fill = layout == "fill",
    sizes = layout == "fill" || layout == "responsive" ? "100vw" : undefined,
    quality,
    unoptimized,
    priority,
    preload = priority,
    loading,
    placeholder = "empty",
    blurDataURL,
    overrideSrc,
    objectFit,
    objectPosition,
    onLoadingComplete: _onLoadingComplete,
    lazyBoundary: _lazyBoundary,
    lazyRoot: _lazyRoot,
    ...rest
  } = props;
  const file: Partial<StaticImageData> = source && typeof source == "object"
    ? "default" in source ? source.default : source
    : { src: source };
  const src = file.src ?? "";
  let [width, height] = [props.width, props.height].map((size) => size == null ? undefined : parseFloat(`${size}`));
  if (file.width && file.height && !fill) {
    width ||= height ? Math.round(height * file.width / file.height) : file.width;
    height ||= Math.round(width * file.height / file.width);
  }
  const blur = blurDataURL || file.blurDataURL;
  if (__SKERRY__.dev) check(src, { ...props, fill }, width! >= 0 && height! >= 0, blur);

  const isInline = !src || /^(data|blob):/.test(src);
  const isVector = !props.loader && __SKERRY__.images.loader == "default" && /\.svg(\?|$)/.test(src);
  const isRaw = isInline || unoptimized || __SKERRY__.images.unoptimized ||
    isVector && !__SKERRY__.images.dangerouslyAllowSVG;
  const byScreen = sizes || !width;
  const widths = isRaw ? [] : widthsFor(width, sizes);
  const urls = widths.map((width) => loader({ src, width, quality: Number(quality) || undefined }));

  const style: ImageStyle = {
    ...fill &&
      {
        position: "absolute",
        height: "100%",
        width: "100%",
        left: 0,
        top: 0,
        right: 0,
        bottom: 0,
        objectFit,
        objectPosition,
      },
    color: outcome == "error" ? undefined : "transparent",
    ...props.style,
    ...layout == "intrinsic" && { maxWidth: "100%", height: "auto" },
    ...layout == "responsive" && { width: "100%", height: "auto" },
  };
  const box = file.blurWidth ? [file.blurWidth * BLUR_SCALE, file.blurHeight! * BLUR_SCALE] : [width, height];
  const standIn = placeholder == "blur" ? blur && blurred(blur, box, style) : placeholder != "empty" && placeholder;
  return {
    decoding: "async",
    "data-nimg": fill ? "fill" : "1",
    ...rest,
    loading: loading ?? (preload || isInline ? undefined : "lazy"),
    width,
    height,
    style: standIn && !outcome ? { ...style, ...placeholderStyle(standIn, style) } : style,
    sizes: isRaw || !byScreen ? undefined : sizes ?? "100vw",
    srcSet: urls.map((url, index) => `${url} ${byScreen ? `${widths[index]}w` : `${index + 1}x`}`).join(", ") ||
      undefined,
    src: (overrideSrc ?? urls.at(-1) ?? (__SKERRY__.deploymentId ? withDeployment(src) : src)) || undefined,
  };
}

function withDeployment(src: string): string {
  return /^\/(?!\/)/.test(src)
    ? src.replace(/#|$/, `${src.includes("?") ? "&" : "?"}dpl=${__SKERRY__.deploymentId}$&`)
    : src;
}

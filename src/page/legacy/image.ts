/**
 * The `Image` of Next.js 10 to 12, and `next/legacy/image`: a wrapper holds the place and the image fills it.
 * @module
 */
import { type ComponentChildren, h } from "preact";
import { useContext, useEffect, useImperativeHandle, useLayoutEffect, useRef, useState } from "preact/hooks";
import { note } from "../../react/watching.ts";
import { EFFECTS } from "../../shared/document/needs.ts";
import Image from "../image.ts";
import { type ImageAttributes, imageAttributes } from "../image/attributes.ts";
import { preloadOf } from "../image/preload.ts";
import type { ImageProps as CurrentProps, ImageStyle, StaticImageData } from "../image/types.ts";
import { RenderContext } from "../rendering/context.ts";

export type { ImageLoader, ImageLoaderProps, StaticImageData } from "../image/types.ts";

/** The props of the old `Image`. */
export interface ImageProps extends Omit<CurrentProps, "alt" | "width" | "height" | "fill" | "layout"> {
  alt?: string;
  width?: number | string;
  height?: number | string;
  layout?: "intrinsic" | "fixed" | "responsive" | "fill" | "raw";
  /** Next.js 10.0's way to leave the size to the file. */
  unsized?: boolean;
}

/** Undoes what the app's CSS says about every `span` or `img`. */
const BOX: ImageStyle = {
  ...{ boxSizing: "border-box", display: "block", border: 0, margin: 0, padding: 0 },
  ...{ width: "initial", height: "initial", background: "none", opacity: 1 },
};
const COVER: ImageStyle = { position: "absolute", top: 0, left: 0, bottom: 0, right: 0 };
const PICTURE: ImageStyle = {
  ...COVER,
  ...{ boxSizing: "border-box", padding: 0, border: "none", margin: "auto", display: "block", width: 0, height: 0 },
  ...{ minWidth: "100%", maxWidth: "100%", minHeight: "100%", maxHeight: "100%" },
};
/** One transparent pixel. */
const BLANK = "data:image/gif;base64,R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7";

/** The files that have been shown, which need not wait to be near again. */
const shown = new Set<string>();

/**
 * Whether the image is still too far away to load. A browser's own lazy loading starts far earlier and knows no
 * scrolling box, so it serves only on a page whose code stays on the server.
 */
function useWaiting(props: ImageProps, file: string, element: { current: HTMLImageElement | null }): boolean {
  const { lazyRoot, lazyBoundary, priority, loading = "lazy" } = props;
  const isLazy = !priority && loading == "lazy" && !/^(data:|blob:|$)/.test(file);
  if (!__SKERRY__.browser) return useContext(RenderContext)?.mode == "page" && isLazy;
  const [near, setNear] = useState<string>();
  const waits = isLazy && near != file && !shown.has(file);
  useEffect(() => {
    if (!waits) return;
    const observer = new IntersectionObserver(
      (entries) => entries.some((entry) => entry.isIntersecting) && setNear(file),
      {
        root: (lazyRoot as { current?: Element } | undefined)?.current,
        rootMargin: lazyBoundary || "200px",
      },
    );
    observer.observe(element.current!);
    return () => observer.disconnect();
  }, [waits, file, lazyRoot, lazyBoundary]);
  return waits;
}

/** The `img` itself, with a copy for a browser that runs no scripts, for feed readers and for scrapers. */
function Picture(
  { given, file, blur, plain }: { given: ImageProps; file: string; blur?: string; plain: ImageAttributes },
): ComponentChildren {
  const { ref, placeholder, objectFit, objectPosition, onLoad, onError, onLoadingComplete } = given;
  const element = useRef<HTMLImageElement>(null);
  const reported = useRef<string>(null);
  const [isSettled, setSettled] = useState(false);
  const waits = useWaiting(given, file, element);
  const blurs = placeholder == "blur" && !!blur;
  const attributes: ImageAttributes = { ...plain };
  if (waits) Object.assign(attributes, { src: BLANK, srcSet: undefined, sizes: undefined });
  if (waits || __SKERRY__.browser) attributes.loading = undefined;
  if (blurs && !isSettled) {
    const background = { backgroundSize: objectFit ?? "cover", backgroundPosition: objectPosition ?? "0% 0%" };
    attributes.style = { ...plain.style, ...background, filter: "blur(20px)", backgroundImage: `url("${blur}")` };
  }

  if (__SKERRY__.browser) {
    const loaded = async () => {
      const image = element.current;
      if (!image || image.src == BLANK || reported.current == file) return;
      reported.current = file;
      await image.decode().catch(() => {});
      if (!image.isConnected) return;
      shown.add(file);
      if (blurs) setSettled(true);
      onLoadingComplete?.(image);
    };
    useImperativeHandle(ref ?? null, () => element.current!, []);
    useLayoutEffect(() => {
      const image = element.current!;
      if (!waits && image.src == BLANK) {
        // Hydration leaves the server's blank, though a part that woke earlier has shown the same file.
        Object.assign(image, { sizes: plain.sizes ?? "", srcset: plain.srcSet ?? "", src: plain.src });
      } else if (image.complete && image.currentSrc) loaded();
    }, []);
    attributes.ref = element;
    attributes.onLoad = (event: never) => {
      loaded();
      onLoad?.(event);
    };
    attributes.onError = (event: never) => {
      setSettled(true);
      onError?.call(element.current as never, event);
    };
  } else if (waits || blurs || onLoadingComplete) note(EFFECTS);

  const copy = __SKERRY__.browser
    ? h("noscript", { dangerouslySetInnerHTML: { __html: "" } })
    : h("noscript", null, h("img", { ...plain, ref: undefined } as object));
  return [
    h("img", attributes as object),
    (plain.loading == "lazy" || blurs) && copy,
    given.priority && preloadOf(plain),
  ];
}

/** Shows an image in one of four layouts. */
export default function LegacyImage(props: ImageProps): ComponentChildren {
  const { src, sizes, layout = sizes ? "responsive" : "intrinsic", unsized, objectFit, objectPosition, ...rest } =
    props;
  const file = (src && typeof src == "object" ? "default" in src ? src.default : src : { src }) as Partial<
    StaticImageData
  >;
  const width = parseInt(`${props.width || file.width || props.width}`);
  const height = parseInt(`${props.height || file.height || props.height}`);
  const fluid = layout == "fill" || layout == "responsive";
  const common = { ...rest, src, "data-nimg": layout } as CurrentProps;
  if (layout == "raw" || (unsized && __SKERRY__.traits.hasUnsizedImages)) return h(Image, { ...common, sizes });

  // Apps style these wrappers by tag name.
  const tag = __SKERRY__.traits.imageWrapperIsDiv ? "div" : "span";
  const box = (style: ImageStyle, ...children: ComponentChildren[]) =>
    h(tag, { style: { ...BOX, ...style } }, children);
  const size = { width: fluid ? undefined : width, height: undefined, sizes: fluid ? sizes : undefined };
  // An SVG that is not resized still has a `srcset` here, by which a browser reckons its natural size.
  const isVector = __SKERRY__.images.loader == "default" && !__SKERRY__.images.dangerouslyAllowSVG &&
    /\.svg(\?|$)/.test(file.src ?? "");
  const loader = props.loader ?? (isVector ? () => file.src! : undefined);
  const current = imageAttributes({ ...common, ...size, loader, fill: true, placeholder: "empty" });
  const plain: ImageAttributes = {
    ...current,
    width: undefined,
    loading: current.loading == "lazy" && !props.priority ? "lazy" : undefined,
    style: { ...props.style, ...PICTURE, objectFit, objectPosition },
  };
  const image = h(Picture, { given: props, file: file.src ?? "", blur: props.blurDataURL || file.blurDataURL, plain });

  const frame = { overflow: "hidden", position: "relative" };
  if (layout == "fill") return box({ ...frame, ...COVER }, image);
  // With no size there is no place to hold, and the image fills an ancestor.
  if (isNaN(width + height)) return box({ overflow: "hidden" }, image);
  if (layout == "fixed") return box({ ...frame, display: "inline-block", width, height }, image);
  if (layout == "responsive") return box(frame, box({ paddingTop: `${height / width * 100 || 100}%` }), image);
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"/>`;
  const sizer = h("img", {
    style: { ...BOX, maxWidth: "100%" },
    alt: "",
    "aria-hidden": true,
    src: `data:image/svg+xml,${encodeURIComponent(svg)}`,
  });
  return box({ ...frame, display: "inline-block", maxWidth: "100%" }, box({ maxWidth: "100%" }, sizer), image);
}

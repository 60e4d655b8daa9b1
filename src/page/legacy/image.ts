/**
 * The `Image` of Next.js 10 to 12, and `next/legacy/image`: a wrapper holds the place and the image fills it.
 * @module
 */
import { type ComponentChildren, h } from "preact";
import { useEffect, useImperativeHandle, useRef } from "preact/hooks";
import Image, { getImageProps } from "../image.ts";
import type { ImageProps as CurrentProps, ImageStyle, StaticImageData } from "../image/types.ts";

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
const RESET: ImageStyle = { boxSizing: "border-box", display: "block", border: 0, margin: 0, padding: 0 };
const BOX: ImageStyle = { ...RESET, width: "initial", height: "initial", background: "none", opacity: 1 };
const COVER: ImageStyle = { position: "absolute", top: 0, right: 0, bottom: 0, left: 0 };
const FULL: ImageStyle = { minWidth: "100%", maxWidth: "100%", minHeight: "100%", maxHeight: "100%" };

/** A browser's own lazy loading knows no margin inside a scrolling box, so this starts the image when it is near. */
function useLazyRoot({ ref, lazyRoot, lazyBoundary = "200px" }: ImageProps): { current: HTMLImageElement | null } {
  const element = useRef<HTMLImageElement>(null);
  useImperativeHandle(ref ?? null, () => element.current!, []);
  useEffect(() => {
    const [image, root] = [element.current, (lazyRoot as { current?: Element } | undefined)?.current];
    if (!image || !root) return;
    const observer = new IntersectionObserver((entries) => {
      if (entries.some((entry) => entry.isIntersecting)) image.loading = "eager";
    }, { root, rootMargin: lazyBoundary });
    observer.observe(image);
    return () => observer.disconnect();
  }, [lazyRoot, lazyBoundary]);
  return element;
}

/** Feed readers and scrapers look for the image there. In a browser that runs scripts it is only text. */
function plainCopy(props: CurrentProps): ComponentChildren {
  const { props: attributes } = getImageProps({ ...props, ref: undefined, placeholder: "empty" });
  if (attributes.loading != "lazy" && props.placeholder != "blur") return null;
  return __SKERRY__.browser
    ? h("noscript", { dangerouslySetInnerHTML: { __html: "" } })
    : h("noscript", null, h("img", attributes as object));
}

/** Shows an image in one of four layouts. */
export default function LegacyImage(props: ImageProps): ComponentChildren {
  const { src, sizes, layout = sizes ? "responsive" : "intrinsic", unsized, objectFit, objectPosition, ...rest } =
    props;
  const file = (typeof src == "object" ? "default" in src ? src.default : src : {}) as Partial<StaticImageData>;
  const width = parseInt(`${props.width || file.width}`);
  const height = parseInt(`${props.height || file.height}`);
  const fluid = layout == "fill" || layout == "responsive";
  const ref = useLazyRoot(props);
  const common = { ...rest, src, ref, "data-nimg": layout } as CurrentProps;
  if (unsized || layout == "raw") return h(Image, { ...common, sizes });

  // Apps style these wrappers by tag name.
  const tag = __SKERRY__.traits.imageWrapperIsDiv ? "div" : "span";
  const box = (style: ImageStyle, ...children: ComponentChildren[]) =>
    h(tag, { style: { ...BOX, ...style } }, children);
  const inner: CurrentProps = {
    ...common,
    fill: true,
    width: fluid ? undefined : width,
    height: fluid ? undefined : height,
    sizes: fluid ? sizes : undefined,
    style: { ...props.style, ...RESET, ...FULL, margin: "auto", width: 0, height: 0, objectFit, objectPosition },
  };
  const image = [h(Image, inner), plainCopy(inner)];

  const frame = { overflow: "hidden", position: "relative" };
  if (layout == "fill") return box({ ...frame, ...COVER }, image);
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

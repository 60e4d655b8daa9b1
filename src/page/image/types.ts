/**
 * The types of `next/image`.
 * @module
 */
import type { CSSProperties, ImgHTMLAttributes, Ref } from "preact";

/** What importing an image file gives. */
export interface StaticImageData {
  src: string;
  width: number;
  height: number;
  blurDataURL?: string;
  blurWidth?: number;
  blurHeight?: number;
}

/** An imported or a required image file. */
export type StaticImport = StaticImageData | { default: StaticImageData };

/** What a loader is asked for. */
export interface ImageLoaderProps {
  src: string;
  width: number;
  quality?: number;
}

/** Gives the URL of an image at a width. */
export type ImageLoader = (props: ImageLoaderProps) => string;

/** The `style` of an image. */
export type ImageStyle = CSSProperties;

type OwnProps = "src" | "srcSet" | "alt" | "sizes" | "width" | "height" | "loading" | "style" | "ref";

/** The props of `Image`. */
export interface ImageProps extends Omit<ImgHTMLAttributes<HTMLImageElement>, OwnProps> {
  src: string | StaticImport;
  alt: string;
  width?: number | `${number}`;
  height?: number | `${number}`;
  /** Covers the nearest positioned ancestor, in place of `width` and `height`. */
  fill?: boolean;
  sizes?: string;
  quality?: number | `${number}`;
  loader?: ImageLoader;
  /** Loads at once, and from the document's head. */
  preload?: boolean;
  /** The older name of `preload`. */
  priority?: boolean;
  loading?: "lazy" | "eager";
  placeholder?: "blur" | "empty" | `data:image/${string}`;
  blurDataURL?: string;
  unoptimized?: boolean;
  /** The `src` attribute, where that must differ from what `srcset` offers. */
  overrideSrc?: string;
  style?: ImageStyle;
  ref?: Ref<HTMLImageElement>;
  onLoadingComplete?(image: HTMLImageElement): void;
  layout?: string;
  objectFit?: string;
  objectPosition?: string;
  lazyBoundary?: string;
  lazyRoot?: unknown;
}

/**
 * Lets an image with `priority` start to load from the document's head.
 * @module
 */
import { type ComponentChildren, h } from "preact";
import Head from "../head.ts";
import type { ImageAttributes } from "./attributes.ts";

/** The head tag for an image with these attributes. */
export function preloadOf(attributes: ImageAttributes): ComponentChildren {
  const { src, srcSet, sizes, crossOrigin, referrerPolicy, fetchPriority } = attributes;
  return h(
    Head,
    null,
    h("link", {
      key: `image ${src} ${sizes}`,
      rel: "preload",
      as: "image",
      // A browser that lacks `imagesrcset` would fetch a file that it does not use.
      href: srcSet ? undefined : src,
      imageSrcSet: srcSet,
      imageSizes: sizes,
      crossOrigin,
      referrerPolicy,
      fetchPriority,
    } as object),
  );
}

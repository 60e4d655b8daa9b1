/**
 * `next/image`: an `img` with a `srcset` of resized files. It needs no code in the browser unless it has a
 * placeholder or handlers.
 * @module
 */
import { type ComponentChildren, h } from "preact";
import { useImperativeHandle, useLayoutEffect, useRef, useState } from "preact/hooks";
import { note } from "../react/watching.ts";
import { EFFECTS, IMAGES } from "../shared/document/needs.ts";
import { type ImageAttributes, imageAttributes } from "./image/attributes.ts";
import { preloadOf } from "./image/preload.ts";
import type { ImageProps } from "./image/types.ts";

export type { ImageLoader, ImageLoaderProps, ImageProps, StaticImageData, StaticImport } from "./image/types.ts";

/** The attributes that `Image` would render, for a `picture` or a background. */
export function getImageProps(props: ImageProps): { props: ImageAttributes } {
  const entries = Object.entries(imageAttributes(props));
  return {
    props: Object.fromEntries(
      entries.filter(([name, value]) => value !== undefined && name != "data-nimg"),
    ) as ImageAttributes,
  };
}

/** Follows the loading of an image, which may have ended before the page hydrated. */
function useLoading(props: ImageProps): ImageAttributes {
  const { ref, onLoad, onError, onLoadingComplete } = props;
  const element = useRef<HTMLImageElement>(null);
  const reported = useRef<string>(null);
  const [outcome, setOutcome] = useState<"load" | "error">();
  const attributes = imageAttributes(props, outcome);

  function settle(event: Event): void {
    const image = element.current;
    // A browser goes on loading an image that has left the page.
    if (!image) return;
    const report = event.type + image.src;
    if (reported.current == report) return;
    reported.current = report;
    setOutcome(event.type as "load" | "error");
    if (event.type == "error") return onError?.call(image as never, event as never);
    onLoad?.(event as never);
    onLoadingComplete?.(image);
  }
  useImperativeHandle(ref ?? null, () => element.current!, []);
  useLayoutEffect(() => {
    const image = element.current!;
    if (!image.complete || !image.currentSrc) return;
    const replay = (type: string) => () => image.dispatchEvent(new Event(type));
    image.decode().then(replay("load"), () => image.naturalWidth || replay("error")());
  }, []);
  return { ...attributes, ref: element, onLoad: settle, onError: settle };
}

/** Shows an image at the size and in the format that suit the visitor's screen. */
export default function Image(props: ImageProps): ComponentChildren {
  const attributes = __SKERRY__.browser ? useLoading(props) : imageAttributes(props);
  if (!__SKERRY__.browser) {
    note((props.placeholder ?? "empty") != "empty" || props.onLoadingComplete ? EFFECTS : IMAGES);
  }
  return [h("img", attributes as object), (props.preload ?? props.priority) && preloadOf(attributes)];
}

export { Image };

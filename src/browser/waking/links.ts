/**
 * Does the work of each `Link` and `Image` that has not hydrated.
 * @module
 */
import { isPlainClick } from "../../page/router/click.ts";
import { live } from "../../page/router/live.ts";
import { markedLinks, takeMarks } from "./marks.ts";

/** Takes over the links that the server marked. */
export function adoptLinks(): void {
  const sleeping = live.sleepingLinks ??= new WeakSet();
  for (const link of markedLinks()) {
    const [flags, shown, href] = takeMarks(link);
    const as = shown ?? link.getAttribute("href")!;
    const url = href ?? as;
    // The letters are those of `linkFlags`.
    const has = (flag: string) => flags!.includes(flag);
    sleeping.add(link);
    if (!has("n")) live.watch(link, url);
    link.addEventListener("pointerover", () => sleeping.has(link) && live.prefetch(url));
    link.addEventListener("click", (event) => {
      if (!sleeping.has(link) || !isPlainClick(event as MouseEvent, link, as)) return;
      event.preventDefault();
      live.navigate(url, as, { shallow: has("s"), scroll: !has("k") && undefined }, has("r") ? "replace" : undefined);
    });
  }
  for (const image of document.querySelectorAll<HTMLImageElement>("img[data-nimg]")) {
    const showText = () => image.style.color == "transparent" && (image.style.color = "");
    image.addEventListener("error", showText);
    if (image.complete && image.currentSrc && !image.naturalWidth) image.decode().catch(showText);
  }
}

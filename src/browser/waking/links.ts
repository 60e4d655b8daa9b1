/**
 * Does the work of each `Link` and `Image` that has not hydrated.
 * @module
 */
import { live } from "../../page/router/live.ts";
import { followLink } from "../follow-link.ts";
import { markedLinks, takeMarks } from "./marks.ts";

/** Takes over the links that the server marked. */
export function adoptLinks(): void {
  const sleeping = live.sleepingLinks ??= new WeakSet();
  for (const link of markedLinks()) {
    const [flags, shown, href] = takeMarks(link);
    const as = shown ?? link.getAttribute("href")!;
    const url = href ?? as;
    sleeping.add(link);
    if (!flags!.includes("n")) live.watch(link, url);
    link.addEventListener("pointerover", () => sleeping.has(link) && live.prefetch(url));
    link.addEventListener("click", (event) => {
      if (sleeping.has(link)) followLink(event as MouseEvent, link, [url, as], flags!);
    });
  }
  for (const image of document.querySelectorAll<HTMLImageElement>("img[data-nimg]")) {
    const showText = () => image.style.color == "transparent" && (image.style.color = "");
    image.addEventListener("error", showText);
    if (image.complete && image.currentSrc && !image.naturalWidth) image.decode().catch(showText);
  }
}

/**
 * The moment at which an island wakes, as its `client` prop says.
 * @module
 */
import { type IslandStart, rangeFrom } from "./range.ts";
import { markerOf } from "./revive.ts";

/** Resolves when the island should load. */
export function triggered(start: IslandStart): Promise<unknown> {
  const { client } = markerOf(start);
  return new Promise((wake) => {
    if (!client) wake(0);
    else if (client == "idle") (self.requestIdleCallback ?? setTimeout)(wake);
    else if (client == "visible") {
      const observer = new IntersectionObserver((entries) => {
        if (entries.some((entry) => entry.isIntersecting)) wake(observer.disconnect());
      }, { rootMargin: "100px" });
      const elements = rangeFrom(start).filter((node) =>
        node instanceof Element && node.localName != "template"
      ) as Element[];
      for (const element of elements.length ? elements : [start.parentElement]) {
        if (element) observer.observe(element);
        else wake(0);
      }
    } else {
      const media = matchMedia(client);
      if (media.matches) wake(0);
      else media.addEventListener("change", wake);
    }
  });
}

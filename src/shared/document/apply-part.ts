/**
 * Puts a streamed part into an open document. A streamed response carries the function as source text, so it must use
 * nothing outside itself.
 * @module
 */

/** Follows the shell and each part of a streamed document, so that the router can take them one at a time. */
export const PART_END = "<!--sent-->";

/** How often a streamed document says that it is still alive. Browsers tell a page nothing when its connection drops. */
export const HEARTBEAT_MS = 2000;

/** The marker at the start of a range whose content is still on its way. */
export interface PendingMarker extends HTMLElement {
  arrival?: Promise<void>;
  wake?(): void;
}

/** Puts a late part where its fallback stands. A part with no id replaces the whole page. */
export function applyPart(part: HTMLTemplateElement, setHead: (tags: Element[]) => void): void {
  const { content, dataset } = part;
  part.remove();
  const marker: PendingMarker | null = document.getElementById(dataset.part || "__next");
  if (!marker) return;
  if ("head" in dataset) {
    setHead([...(content.removeChild(content.firstChild!) as HTMLTemplateElement).content.children]);
  }
  const parent = dataset.part ? marker.parentNode! : marker;
  if (dataset.part) {
    for (let depth = 0, node; (node = marker.nextSibling); node.remove()) {
      const text = node instanceof Comment ? node.data : "";
      if (text.startsWith("$s")) depth++;
      if (text == "/$s" && !depth--) break;
    }
    marker.replaceWith(content);
    marker.wake?.();
  } else marker.replaceChildren(content);
  parent.dispatchEvent(new Event("skerry:content", { bubbles: true }));
}

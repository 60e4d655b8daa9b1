/**
 * Functions that run in the page that is looked at. Each is sent as text, so none may use anything outside itself.
 * @module
 */

/** A rectangle in a screenshot. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Something that a visitor can use. */
export interface Control {
  /** Such as `button "Save"`. */
  name: string;
  /** Which of the controls with this name it is. */
  index: number;
  use: "click" | "type" | "choose";
  /** Whether it is in a header, a footer or a menu, which other pages probably have too. */
  isShared: boolean;
  /** For a link to another page, where it leads. */
  href?: string;
}

/** What a page shows. */
export interface View {
  head: string[];
  /** The visible text and the values of fields, a block at a time. */
  text: { line: string; box: Box }[];
  links: { text: string; href: string }[];
  controls: Control[];
  /** Images, canvases and the like. */
  pictures: Box[];
  ignored: Box[];
  height: number;
}

/** Reads the page. Boxes count from the top of the page if `whole`, else of the screen. */
export function readView({ ignore, whole }: { ignore?: string; whole: boolean }): View {
  const view: View = { head: [], text: [], links: [], controls: [], pictures: [], ignored: [], height: 0 };
  const CONTROLS = "a, button, summary, input, select, textarea, [role=button], [role=tab], [role=switch], " +
    "[role=checkbox], [role=radio], [role=menuitem], [role=option], [role=combobox]";
  const tidy = (text: string | null | undefined) => (text ?? "").replace(/\s+/g, " ").trim();
  const [left, top] = whole ? [scrollX, scrollY] : [0, 0];
  const boxOf = ({ x, y, width, height }: DOMRect) => ({ x: x + left, y: y + top, width, height });
  const elements: Element[] = [];
  let block: View["text"][number] | undefined;

  function addText(node: Text): void {
    const range = document.createRange();
    range.selectNode(node);
    const box = boxOf(range.getBoundingClientRect());
    if (!box.width && node.data.trim()) return;
    if (!block && !node.data.trim()) return;
    if (!block) view.text.push(block = { line: "", box });
    block.line += node.data;
    if (box.width) block.box.height = Math.max(block.box.height, box.y + box.height - block.box.y);
  }

  function valueOf(element: Element): string | undefined {
    if (element instanceof HTMLSelectElement) return [...element.selectedOptions].map(({ text }) => text).join(", ");
    if (element instanceof HTMLTextAreaElement) return element.value;
    if (!(element instanceof HTMLInputElement)) return;
    if (element.type === "password") return "*".repeat(element.value.length);
    return /^(?:checkbox|radio)$/.test(element.type) ? (element.checked ? "x" : " ") : element.value;
  }

  function addControl(element: Element): void {
    if (element.matches(":disabled, [aria-disabled=true], [type=file], [type=color], [type=range], [download]")) return;
    const isLink = element instanceof HTMLAnchorElement &&
      !/^(?:#|javascript:|$)/.test(element.getAttribute("href") ?? "");
    const isField = element.matches(
      "textarea, input:not([type=checkbox], [type=radio], [type=button], " +
        "[type=submit], [type=reset], [type=image], [readonly])",
    );
    const label = [
      element.getAttribute("aria-label"),
      element.matches("select, textarea") ? "" : (element as HTMLElement).innerText,
      ...["placeholder", "title", "name"].map((name) => element.getAttribute(name)),
      element.querySelector("img")?.alt,
    ].map(tidy).find(Boolean) ?? "";
    const name = `${isLink ? "link" : element.getAttribute("role") ?? element.localName} "${label.slice(0, 40)}"`;
    elements.push(element);
    view.controls.push({
      name,
      index: view.controls.filter((other) => other.name === name).length,
      use: element.localName === "select" ? "choose" : isField ? "type" : "click",
      isShared: !!element.closest("header, footer, nav, aside"),
      href: isLink ? element.href : undefined,
    });
  }

  function walk(element: Element, inControl: boolean): void {
    const style = getComputedStyle(element);
    const rect = element.getBoundingClientRect();
    if (ignore && element.matches(ignore)) return void view.ignored.push(boxOf(rect));
    if (element instanceof HTMLAnchorElement && element.hasAttribute("href")) {
      view.links.push({ text: tidy(element.textContent).slice(0, 60), href: element.href });
    }
    // Text for screen readers alone, such as the router's announcement, lies in a clipped box of one pixel.
    const isClipped = style.overflow !== "visible" && Math.min(rect.width, rect.height) <= 1 &&
      element !== document.body;
    if (style.display === "none" || style.opacity === "0" || isClipped) {
      for (const link of element.querySelectorAll<HTMLAnchorElement>("a[href]")) {
        if (ignore && link.closest(ignore) || !(link instanceof HTMLAnchorElement)) continue;
        view.links.push({ text: tidy(link.textContent).slice(0, 60), href: link.href });
      }
      return;
    }
    const isVisible = style.visibility === "visible" && (style.display === "contents" || element.checkVisibility());
    const isBlock = !/^(?:inline|contents)$/.test(style.display) || element.localName === "br";
    if (isBlock) block = undefined;
    const isOnPage = rect.width > 0 && rect.height > 0 && rect.right > 0 && rect.left < innerWidth;
    const isControl = element.matches(CONTROLS) || !inControl && style.cursor === "pointer";
    if (isVisible && isOnPage && isControl) addControl(element);
    if (element.matches("img, canvas, video, iframe, embed, object")) return void view.pictures.push(boxOf(rect));
    const value = valueOf(element);
    if (value !== undefined) return void (isVisible && view.text.push({ line: `[${value}]`, box: boxOf(rect) }));
    const assigned = element instanceof HTMLSlotElement ? element.assignedNodes() : [];
    for (const child of assigned.length ? assigned : (element.shadowRoot ?? element).childNodes) {
      if (child instanceof Element) walk(child, inControl || isControl);
      else if (child instanceof Text && isVisible) addText(child);
    }
    if (isBlock) block = undefined;
  }

  walk(document.body ?? document.documentElement, false);
  for (const item of view.text) item.line = tidy(item.line);
  view.head.push(`title: ${tidy(document.title)}`, `lang: ${document.documentElement.lang}`);
  const tags = "meta[content], link[rel~=canonical], link[rel~=alternate], link[rel~=icon], link[rel~=manifest]";
  for (const tag of document.querySelectorAll(tags)) {
    const name = ["name", "property", "http-equiv", "itemprop", "rel", "hreflang"].map((key) => tag.getAttribute(key));
    // These are Next.js's notes to itself.
    if (name[0]?.startsWith("next-") || ignore && tag.matches(ignore)) continue;
    view.head.push(`${tidy(name.join(" "))}: ${tidy(tag.getAttribute("content") ?? tag.getAttribute("href"))}`);
  }
  view.height = document.documentElement.scrollHeight;
  Reflect.set(window, Symbol.for("skerry.controls"), elements);
  return view;
}

/** The element of a control of the last view. */
export function controlElement(position: number): Element {
  return Reflect.get(window, Symbol.for("skerry.controls"))[position];
}

/** Resolves when the fonts are there and the document has not changed for `quietMs`, or after `mostMs`. */
export function untilStill({ quietMs, mostMs }: { quietMs: number; mostMs: number }): Promise<void> {
  // A screenshot of the whole page does not scroll, which is what these would wait for.
  for (const image of document.querySelectorAll<HTMLImageElement>("img[loading=lazy]")) image.loading = "eager";
  // A picture of the whole page would leave out an image that the browser has yet to decode.
  for (const image of document.images) image.decoding = "sync";
  return new Promise((resolve) => {
    const finish = () => (observer.disconnect(), resolve());
    const wait = () => setTimeout(() => document.fonts.ready.then(() => requestAnimationFrame(finish)), quietMs);
    let timer = wait();
    function putOff(): void {
      clearTimeout(timer);
      timer = wait();
    }
    const observer = new MutationObserver(putOff);
    observer.observe(document, { subtree: true, childList: true, attributes: true, characterData: true });
    addEventListener("scroll", putOff, true);
    setTimeout(finish, mostMs);
  });
}

/** What loading a page cost. Times are in ms from the start of the navigation. */
export interface Cost {
  /** As they were sent, from the page's own origin and until it was idle. */
  scriptBytes: number;
  firstByte: number;
  firstPaint?: number;
  loaded: number;
}

/** Reads the browser's own figures. */
export function readCost(): Cost {
  const [page] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  const scripts = (performance.getEntriesByType("resource") as PerformanceResourceTiming[])
    .filter(({ name }) => /\.m?js(?:\?|$)/.test(name));
  const sizes = new Map(scripts.map(({ name, encodedBodySize }) => [name, encodedBodySize]));
  return {
    scriptBytes: [...sizes.values()].reduce((sum, size) => sum + size, 0),
    firstByte: page.responseStart,
    firstPaint: performance.getEntriesByName("first-contentful-paint")[0]?.startTime,
    loaded: page.loadEventEnd,
  };
}

/** Stops the writes that can outlive a page, and so the browser's watch on its requests. */
export function holdBackBeacons(): void {
  navigator.sendBeacon = () => true;
  const send = fetch;
  window.fetch = (input, init) => {
    const outlives = init?.keepalive ?? (input instanceof Request && input.keepalive);
    return send(input, outlives ? { ...init, keepalive: false } : init);
  };
}

/**
 * `next/head`: tags for the document's head, from anywhere in a page.
 * @module
 */
import { type ComponentChildren, Fragment, h, toChildArray, type VNode } from "preact";
import { useContext, useLayoutEffect, useState } from "preact/hooks";
import { note } from "../react/watching.ts";
import { attributeText, NO_ATTRIBUTE, RENAMED } from "../shared/document/dom-names.ts";
import { type HeadTag, uniqueTags } from "../shared/document/head-tags.ts";
import { HEAD } from "../shared/document/needs.ts";
import { syncHead } from "../shared/document/sync-head.ts";
import { RenderContext } from "./rendering/context.ts";
import { live } from "./router/live.ts";
import { adviseOnHead } from "./rendering/advice.ts";

type Tag = HeadTag & { element?: Element };

const mounted = new Set<Tag[]>();
let queued = false;

/** The tags that every page has unless it gives its own. */
export function defaultHead(): VNode[] {
  return [h("meta", { charSet: "utf-8" }), h("meta", { name: "viewport", content: "width=device-width" })] as VNode[];
}

/** Makes the document's head what the mounted `Head`s say. */
export function flushHead(): void {
  queued = false;
  const own = [...mounted].flat();
  // A hydrated page has just given way to one whose tags came as HTML.
  if (!live.data.props && !__SKERRY__.islands) return;
  const base = __SKERRY__.islands && !live.data.props ? serverTags() : defaultHead() as Tag[];
  const tags = uniqueTags([...base, ...own]);
  syncHead(tags.filter((tag) => typeof tag.type == "string").map((tag) => tag.element ?? toElement(tag)));
}

// Where only islands are alive, the rest of the page's tags are those that its HTML had.
function serverTags(): Tag[] {
  return (live.head ?? []).map((element) => {
    const [name, httpEquiv, itemProp, charSet] = ["name", "http-equiv", "itemprop", "charset"].map((field) =>
      element.getAttribute(field)
    );
    const key = element.getAttribute("data-key");
    return { type: element.localName, key, props: { name, httpEquiv, itemProp, charSet }, element };
  });
}

function toElement({ type, props }: Tag): Element {
  const element = document.createElement(type as string);
  for (const name in props) {
    const value = props[name] as { __html: string };
    if (name == "children") element.textContent = toChildArray(value).join("");
    else if (name == "dangerouslySetInnerHTML") element.innerHTML = value?.__html ?? "";
    else if (!NO_ATTRIBUTE.test(name) && !/^on[A-Z]/.test(name)) {
      // It has to be spelled as the server spells it, or a script would count as new and run twice.
      const text = attributeText(type as string, name, value);
      if (text !== undefined) element.setAttribute(RENAMED[name] ?? name, text);
    }
  }
  element.setAttribute("data-next-head", live.data.props ? "" : "island");
  return element;
}

function tagsIn(children: ComponentChildren): VNode[] {
  return toChildArray(children).flatMap((child) =>
    typeof child != "object" ? [] : child.type == Fragment ? tagsIn(child.props.children) : child
  );
}

function queueFlush(): void {
  if (!queued) queueMicrotask(flushHead);
  queued = true;
}

/** Among the mounted `Head`s, this one stays where it mounted. Otherwise new children would put it last. */
function useFixedPlace(children: ComponentChildren): void {
  const [tags] = useState<Tag[]>([]);
  useLayoutEffect(() => {
    tags.splice(0, tags.length, ...tagsIn(children) as Tag[]);
    if (__SKERRY__.dev) adviseOnHead(tags);
    mounted.add(tags);
    queueFlush();
  }, [children]);
  useLayoutEffect(() => () => {
    mounted.delete(tags);
    queueFlush();
  }, []);
}

/** Puts its children in the head. Of two titles, two metas of one name or two tags of one key, the later wins. */
export default function Head({ children }: { children?: ComponentChildren }): null {
  if (__SKERRY__.browser && __SKERRY__.traits.headKeepsPlace) useFixedPlace(children);
  else if (__SKERRY__.browser) {
    useLayoutEffect(() => {
      const tags = tagsIn(children) as Tag[];
      if (__SKERRY__.dev) adviseOnHead(tags);
      mounted.add(tags);
      queueFlush();
      return () => {
        mounted.delete(tags);
        queueFlush();
      };
    }, [children]);
  } else {
    const tags = tagsIn(children) as Tag[];
    useContext(RenderContext)?.head.push(...tags as VNode[]);
    // A preload has done its work by the time anything could remove it.
    if (tags.some(({ props }) => props.rel != "preload")) note(HEAD);
  }
  return null;
}

/**
 * Does for merged elements what React does as it makes them. Every other script among them stays inert.
 * @module
 */
import { RAW } from "../../shared/document/places.ts";

/** The scripts that have been loaded. */
const loaded = new Set([...document.scripts].map(({ src }) => src));

/** Focuses a field that asks for it, and loads each `async` script once. */
export function activate(added: ChildNode[]): void {
  const all = <T extends Element>(selector: string) =>
    added.flatMap((node) =>
      node instanceof Element ? node.matches(selector) ? [node] : [...node.querySelectorAll(selector)] : []
    ) as T[];
  all<HTMLElement>(":is(button,input,select,textarea)[autofocus]").pop()?.focus();
  for (const inert of __SKERRY__.traits.leavesMetadata ? [] : all<HTMLScriptElement>("script[async][src]")) {
    if (loaded.has(inert.src) || isInRawHtml(inert)) continue;
    loaded.add(inert.src);
    const script = document.createElement("script");
    for (const attribute of inert.attributes) script.setAttributeNode(attribute.cloneNode() as Attr);
    document.head.append(script);
  }
}

function isInRawHtml({ parentElement: parent }: Element): boolean {
  return !!parent && ((parent.firstChild instanceof Comment && parent.firstChild.data == RAW) || isInRawHtml(parent));
}

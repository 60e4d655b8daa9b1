/**
 * `styled-jsx/style`: the component that keeps a piece of CSS in the document while it is rendered. Packages that were
 * compiled by styled-jsx itself import it too.
 * @module
 */
import { type Context, createContext } from "preact";
import { useContext, useLayoutEffect } from "preact/hooks";
import { note } from "../../react/watching.ts";
import { HEAD } from "../../shared/document/needs.ts";
import { RenderContext } from "../rendering/context.ts";
import { hashOf } from "../../shared/document/hash.ts";

/** The props that compiled code passes. */
export interface StyleProps {
  id: string;
  /** The values that the CSS depends on. */
  dynamic?: unknown[];
  children?: unknown;
}

/** Stands for the scope's class in CSS whose class depends on values. */
export const SCOPE = "__jsx-style-dynamic-selector";

/** Where a `StyleRegistry` collects CSS on the server, by tag id. */
export const RegistryContext: Context<Map<string, string> | null> = /* @__PURE__ */ createContext<
  Map<string, string> | null
>(null);

/** How many mounted components use each tag. */
const users = new Map<string, number>();

function classOf([id, dynamic]: [string, unknown[]?]): string {
  return `jsx-${dynamic ? hashOf(id + dynamic.join("\0")) : id}`;
}

function show(id: string, css: string): void {
  const found = document.getElementById(id);
  if (found) return found.removeAttribute("data-next-head");
  const nonce = document.querySelector<HTMLElement>("[nonce]")?.nonce ?? "";
  document.head.append(Object.assign(document.createElement("style"), { id, nonce, textContent: css }));
  // A render that suspends or throws never mounts.
  queueMicrotask(() => release(id));
}

function release(id: string): void {
  if (!users.get(id)) document.getElementById(id)?.remove();
}

/** Renders nothing, and adds its children to the document's styles. */
export default function JSXStyle({ id, dynamic, children }: StyleProps): null {
  const className = classOf([id, dynamic]);
  const tagId = `__${className}`;
  const css = [children].flat().join("").replaceAll(SCOPE, className);
  if (__SKERRY__.browser) {
    // During the render, so that the layout effects of other components measure styled elements.
    if (!users.get(tagId)) show(tagId, css);
    useLayoutEffect(() => {
      users.set(tagId, (users.get(tagId) ?? 0) + 1);
      show(tagId, css);
      return () => {
        const left = users.get(tagId)! - 1;
        if (left) users.set(tagId, left);
        else users.delete(tagId);
        queueMicrotask(() => release(tagId));
      };
    }, [tagId]);
  } else {
    note(HEAD);
    const page = useContext(RenderContext)?.styles;
    (useContext(RegistryContext) ?? page)?.set(tagId, css.replace(/<(?=\/style)/gi, "\\3c "));
  }
  return null;
}

JSXStyle.dynamic = (styles: [string, unknown[]?][]): string => styles.map(classOf).join(" ");

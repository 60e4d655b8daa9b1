/**
 * `next/script`: a third-party script that runs once per document, at a chosen moment.
 * @module
 */
import { type ComponentChildren, h, type VNode } from "preact";
import { useContext, useEffect } from "preact/hooks";
import { note } from "../react/watching.ts";
import { EFFECTS } from "../shared/document/needs.ts";
import { RenderContext, type RenderState } from "./rendering/context.ts";

/** The props of `Script`. Any others become attributes. */
export interface ScriptProps {
  src?: string;
  /** What makes two inline scripts the same one. */
  id?: string;
  /** `worker` needs `experimental.nextScriptWorkers`, and is otherwise taken as `afterInteractive`. */
  strategy?: "beforeInteractive" | "afterInteractive" | "lazyOnload" | "worker";
  children?: ComponentChildren;
  dangerouslySetInnerHTML?: { __html: string };
  /** Stylesheets that the script needs. */
  stylesheets?: string[];
  onLoad?(event: Event): void;
  /** Called after the script has loaded, and again whenever the component mounts. */
  onReady?(): void;
  onError?(event: Event): void;
  [attribute: string]: unknown;
}

/** A script as its tag has it. */
interface Tag {
  attributes: Record<string, string>;
  code: string;
  /** A script that code adds is async unless it is told otherwise. */
  inOrder?: true;
}

/** By id, URL or code. Each resolves with its load or error event. */
const started = new Map<string, Promise<Event | void>>();
const loaded = new Set<string>();

function isForWorker({ strategy }: ScriptProps): boolean {
  return !!__SKERRY__.partytown && strategy == "worker";
}

/** The scripts that have to come before one that is for a worker. */
function partytownTags(nonce: string | undefined): Tag[] {
  const { config, snippet } = __SKERRY__.partytown!;
  return [["data-partytown-config", config], ["data-partytown", snippet]].map(([mark, code]) => ({
    attributes: { [mark]: "", "data-nscript": "worker", ...nonce && { nonce } },
    code,
  }));
}

function tagOf(props: ScriptProps): Tag {
  const attributes: Tag["attributes"] = { "data-nscript": props.strategy ?? "afterInteractive" };
  for (const [name, value] of Object.entries(props)) {
    if (value == null || value === false || /^(on[A-Z]|strategy|children|dangerously|stylesheets)/.test(name)) continue;
    attributes[name == "className" ? "class" : name.toLowerCase()] = value === true ? "" : `${value}`;
  }
  if (isForWorker(props)) attributes.type = "text/partytown";
  return {
    attributes,
    inOrder: props.async === false || undefined,
    code: props.dangerouslySetInnerHTML?.__html ?? [props.children].flat().join(""),
  };
}

/** Adds a script unless the document has it. The server sends this as text too, so it uses nothing outside itself. */
function insert({ attributes, code, inOrder }: Tag): HTMLScriptElement | undefined {
  for (const other of document.querySelectorAll<HTMLScriptElement>("script[data-nscript]")) {
    const { id, src } = attributes;
    if (id && other.id == id || (src ? other.getAttribute("src") == src : !id && other.text == code)) return;
  }
  const script = document.createElement("script");
  for (const name in attributes) script.setAttribute(name, attributes[name]);
  if (inOrder) script.async = false;
  script.text = code;
  return document.body.appendChild(script);
}

async function load(props: ScriptProps): Promise<void> {
  const tag = tagOf(props);
  const key = props.src ?? props.id ?? tag.code;
  const name = props.id ?? key;
  const isNews = !loaded.has(name);
  if (!started.has(key)) {
    for (const href of props.stylesheets ?? []) {
      document.head.append(Object.assign(document.createElement("link"), { rel: "stylesheet", href }));
    }
    // Under a policy with a nonce, the scripts that the server wrote show which one.
    const nonce = document.querySelector<HTMLElement>("script[nonce]")?.nonce;
    if (nonce) tag.attributes.nonce ??= nonce;
    const script = insert(tag);
    if (__SKERRY__.partytown && isForWorker(props) && script) {
      partytownTags(nonce).forEach(insert);
      dispatchEvent(new Event("ptupdate"));
    }
    started.set(
      key,
      new Promise((resolve) => script?.src ? script.onload = script.onerror = resolve as never : resolve()),
    );
  }
  const event = await started.get(key);
  if (event?.type == "error") return props.onError?.(event);
  loaded.add(name);
  if (event && isNews) props.onLoad?.(event);
  props.onReady?.();
}

function renderOnServer(props: ScriptProps, state: RenderState): VNode | null {
  const tag = tagOf({ nonce: state.nonce, ...props });
  if (props.strategy == "beforeInteractive" || isForWorker(props)) {
    for (const { attributes, code } of [...isForWorker(props) ? partytownTags(state.nonce) : [], tag]) {
      const key = `script ${attributes.id ?? attributes.src ?? code}`;
      const content = attributes.src ? { defer: props.defer ?? true } : { dangerouslySetInnerHTML: { __html: code } };
      if (!state.early.some((other) => other.key == key)) {
        state.early.push(h("script", { key, ...attributes, ...content }) as VNode);
      }
    }
    return null;
  }
  if (state.mode == "page" && !state.inDocument) return null;

  // Nothing will hydrate this component, so the page carries what its effect would have done.
  const [event, passed] = props.strategy == "lazyOnload"
    ? ["load", '=="complete"']
    : ["DOMContentLoaded", '!="loading"'];
  const run = `()=>(${insert})(${JSON.stringify(tag).replaceAll("<", "\\u003c")})`;
  const __html = `(run=>document.readyState${passed}?run():addEventListener("${event}",run))(${run})`;
  return h("script", { nonce: tag.attributes.nonce, dangerouslySetInnerHTML: { __html } }) as VNode;
}

/** Loads a script before the page's own code, after hydration (the default) or once the browser is idle. */
export default function Script(props: ScriptProps): ComponentChildren {
  if (!__SKERRY__.browser) {
    const state = useContext(RenderContext);
    if (props.strategy != "beforeInteractive" || props.onReady) note(EFFECTS);
    return state && renderOnServer(props, state);
  }
  useEffect(() => {
    const run = () => void load(props);
    const whenIdle = () => void (globalThis.requestIdleCallback ?? setTimeout)(run);
    if (props.strategy != "lazyOnload") run();
    else if (document.readyState == "complete") whenIdle();
    else addEventListener("load", whenIdle);
  }, []);
  return null;
}

/**
 * Writes React's DOM props as HTML attributes. Plain and compiled JSX both use these writers, so their bytes agree.
 * @module
 */
import { dashed, DASHED_IN_SVG, FOLLOWED, inertUrl, SPELLED_OUT, styleValue } from "../../shared/document/dom-names.ts";
import { escapeHtml } from "../../shared/document/escape.ts";

/** Returns the attribute with a space before it, or nothing. */
export interface Writer {
  (value: unknown): string;
  /** What stands before a string value, where that is simply escaped and followed by a quote. */
  open?: string;
}

const RENAMED = new Map(Object.entries({
  className: "class",
  htmlFor: "for",
  httpEquiv: "http-equiv",
  acceptCharset: "accept-charset",
  tabIndex: "tabindex",
  crossOrigin: "crossorigin",
  autoFocus: "autofocus",
  defaultValue: "value",
  defaultChecked: "checked",
}));
const FLAGS =
  /^(allowFullScreen|async|autoFocus|autoPlay|checked|controls|default|defaultChecked|defer|disabled|disablePictureInPicture|disableRemotePlayback|formNoValidate|hidden|inert|itemScope|loop|multiple|muted|noModule|noValidate|open|playsInline|readOnly|required|reversed|scoped|seamless|selected)$/i;
const NOT_WRITTEN = /^(children|dangerouslySetInnerHTML|key|ref|innerHTML|suppress[A-Z].*)$/;
const VALID_NAME = /^[^\s"'<>/=\\\0]+$/;
// How nearly every URL starts, which spares it the closer look.
const NO_SCRIPT = /^[/#h]/;
// Names can come from data, through a spread.
const MAX_REMEMBERED = 2000;

const writers = new Map<string, Writer>();

/** The writer for a prop. */
export function writerFor(prop: string): Writer {
  let writer = writers.get(prop);
  if (writer) return writer;
  writer = createWriter(prop);
  if (writers.size < MAX_REMEMBERED) writers.set(prop, writer);
  return writer;
}

function createWriter(prop: string): Writer {
  if (NOT_WRITTEN.test(prop) || /^on./i.test(prop) || !VALID_NAME.test(prop)) return () => "";
  const name = RENAMED.get(prop) ??
    (DASHED_IN_SVG.test(prop)
      ? dashed(prop)
      : prop.replace(/^(xlink|xmlns|xml)([A-Z]\w*)/, (_, a, b) => `${a}:${b.toLowerCase()}`));
  const open = ` ${name}="`;
  const bare = `${open}"`;
  if (FLAGS.test(prop)) return (value) => unwrap(value) && typeof value !== "function" ? bare : "";

  const spelled = SPELLED_OUT.test(prop) || /^(value|defaultValue)$/.test(prop);
  const isStyle = prop === "style";
  function write(value: unknown): string {
    if (typeof value === "string") return `${open}${escapeHtml(value)}"`;
    if (value == null || typeof value === "function" || typeof value === "symbol") return "";
    if (typeof value === "boolean" && !spelled) return value ? bare : "";
    if (isSignal(value)) return write(value.value);
    if (!isStyle || typeof value !== "object") return `${open}${escapeHtml(`${value}`)}"`;
    const css = styleText(value as Record<string, unknown>);
    return css && `${open}${escapeHtml(css)}"`;
  }
  if (__SKERRY__.traits.allowsJavascriptUrls || !FOLLOWED.test(prop)) return Object.assign(write, { open });
  return (value) => write(typeof value === "string" && NO_SCRIPT.test(value) ? value : inertUrl(unwrap(value)));
}

function styleText(style: Record<string, unknown>): string {
  let css = "";
  for (const key in style) {
    const value = style[key];
    if (value == null || typeof value === "boolean" || value === "") continue;
    const name = key.startsWith("--") ? key : dashed(key).replace(/^ms-/, "-ms-");
    css += `${css && ";"}${name}:${styleValue(key, value)}`;
  }
  return css;
}

/** Whether a value is one of `@preact/signals`, which the server knows without loading it. */
export function isSignal(value: unknown): value is { value: unknown; peek(): unknown } {
  return (value as { brand?: symbol } | undefined)?.brand === SIGNAL;
}

const SIGNAL = Symbol.for("preact-signals");

/** A signal's value, or the value itself. */
export function unwrap(value: unknown): unknown {
  return isSignal(value) ? value.value : value;
}

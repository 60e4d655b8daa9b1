/**
 * Writes React's DOM props as HTML attributes. Plain and compiled JSX both use these writers, so their bytes agree.
 * @module
 */
import {
  attributeName,
  attributeText,
  customText,
  FLAGS,
  FOLLOWED,
  inertUrl,
  isNoCustomAttribute,
  NO_ATTRIBUTE,
  NUMERIC,
  styleText,
} from "../../shared/document/dom-names.ts";
import { note } from "../../react/watching.ts";
import { escapeHtml } from "../../shared/document/escape.ts";
import { EFFECTS, HANDLERS, type Needs, OWN_REF } from "../../shared/document/needs.ts";
import { needsOfHandler } from "../waking/watch.ts";

/** Returns the attribute with a space before it, or nothing. */
export interface Writer {
  (value: unknown, tag?: string): string;
  /** What stands before a string value, where that is simply escaped and followed by a quote. */
  open?: string;
}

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
  if (prop === "ref" || /^on./i.test(prop)) return noting(prop === "ref" ? OWN_REF : needsOfHandler(prop));
  if (NO_ATTRIBUTE.test(prop)) return () => "";
  const open = ` ${attributeName(prop)}="`;
  function write(given: unknown, tag = ""): string {
    const value = unwrap(given);
    // A form's action may be a function.
    if (typeof value === "function") note(HANDLERS);
    const isStyle = prop === "style" && typeof value === "object" && value !== null;
    const text = isStyle ? styleText(value) || undefined : attributeText(tag, prop, value);
    return text === undefined ? "" : `${open}${escapeHtml(text)}"`;
  }
  if (FLAGS.test(prop) || NUMERIC.test(prop) || prop === "data") return write;
  // A form that is sent before its function has loaded must not put its fields in a URL.
  if (prop === "action" || prop === "formAction") {
    const tags = prop === "action" ? ["form"] : ["button", "input"];
    return (value, tag) =>
      write(value, tag) ||
      (typeof value === "function" && tags.includes(tag!) ? `${open}${inertUrl("javascript:")}"` : "");
  }
  if (FOLLOWED.test(prop)) {
    return (value, tag) =>
      typeof value === "string" && NO_SCRIPT.test(value) ? `${open}${escapeHtml(value)}"` : write(value, tag);
  }
  return Object.assign((value: unknown) => typeof value === "string" ? `${open}${escapeHtml(value)}"` : write(value), {
    open,
  });
}

/** For a prop that leaves nothing in the HTML, but needs a browser. */
function noting(needs: Needs): Writer {
  return (value) => {
    if (value) note(needs);
    return "";
  };
}

/** Writes a prop of a custom element. */
export function writeCustom(prop: string, value: unknown): string {
  if (/^(className|style|ref)$|^on./i.test(prop) || isNoCustomAttribute(prop)) return writerFor(prop)(value);
  // Only a browser can set it as a property.
  if (value && (typeof value === "object" || typeof value === "function")) note(EFFECTS);
  const text = customText(unwrap(value), false);
  return text === undefined ? "" : ` ${prop}="${escapeHtml(text)}"`;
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

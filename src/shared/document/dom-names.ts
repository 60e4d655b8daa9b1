/**
 * The rules about React's DOM props that the server and the browser must agree on.
 * @module
 */

/** SVG attributes that React spells in camelCase and SVG with dashes. */
export const DASHED_IN_SVG =
  /^(alignment|baseline|clip(?!PathU)|color|dominant|fill|flood|font|image(?!S)|letter|lighting|marker(?=[EMS])|paint|pointer|shape|stop|stroke|text(?!L)|transform|vector|word|writing)[A-Z]/;

/** Attributes whose values are the words "true" and "false". */
export const SPELLED_OUT = /^(aria-|data-|(draggable|spellCheck|contentEditable|focusable)$)/i;

/** Attributes whose URL a browser may run as a script. */
export const FOLLOWED = /^((xlink:?)?href|src|(form)?action)$/i;

/** The URL, unless it is a script. React blocks those from version 19, which came with Next.js 15. */
export function inertUrl<T>(url: T): T | string {
  // A browser passes over control characters in a scheme.
  return /^javascript:/i.test(`${url}`.replace(/[^!-~]/g, "")) ? "javascript:throw'blocked'" : url;
}

const UNITLESS =
  /^--|^(-?(webkit|moz|ms)-?)?((box)?flex(grow|shrink)?|grid(area|(row|column)(start|end)?)|order|columns|scale|zoom|orphans|widows|borderimage(outset|slice|width))$|opacity|count$|clamp|weight|lineheight|zindex|ratio$|tabsize|^stroke/i;

/** The CSS value of a style property: a number gets `px` unless the property has no unit. */
export function styleValue<T>(name: string, value: T): T | string {
  return typeof value == "number" && value && !UNITLESS.test(name) ? `${value}px` : value;
}

/** Turns `strokeWidth` into `stroke-width`. */
export function dashed(name: string): string {
  return name.replace(/[A-Z]/g, "-$&").toLowerCase();
}

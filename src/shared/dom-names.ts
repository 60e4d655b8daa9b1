/**
 * The rules about React's DOM props that the server and the browser must agree on.
 * @module
 */

/** SVG attributes that React spells in camelCase and SVG with dashes. */
export const DASHED_IN_SVG =
  /^(alignment|baseline|clip(?!PathU)|color|dominant|fill|flood|font|image(?!S)|letter|lighting|marker(?=[EMS])|paint|pointer|shape|stop|stroke|text(?!L)|transform|vector|word|writing)[A-Z]/;

/** Attributes whose values are the words "true" and "false". */
export const SPELLED_OUT = /^(aria-|data-|(draggable|spellCheck|contentEditable|focusable)$)/i;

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

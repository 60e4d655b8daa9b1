/**
 * The rules about React's DOM props that the server and the browser must agree on.
 * @module
 */

/** Props that React spells in camelCase and SVG with dashes. */
const DASHED =
  /^(accent|alignment|arabic|baseline|cap|clip(?!PathU)|color|dominant|enable|fill|flood|font|glyph(?!R)|horiz|image(?!S)|letter|lighting|marker(?=[EMS])|mask(?=T)|overline|paint|pointer|rendering|shape|stop|strikethrough|stroke|text(?![LC])|transform|underline|unicode|units|v|vector|vert|word|writing|x(?=H))[A-Z]/;

/** Props whose attribute has another name, other than by a rule of SVG's. */
export const RENAMED: Record<string, string | undefined> = {
  __proto__: undefined,
  className: "class",
  htmlFor: "for",
  httpEquiv: "http-equiv",
  acceptCharset: "accept-charset",
  tabIndex: "tabindex",
  crossOrigin: "crossorigin",
};

/** Props that never become an attribute. The last kind of name would end the tag. */
export const NO_ATTRIBUTE =
  /^(children|dangerouslySetInnerHTML|key|ref|inner(HTML|Text)|textContent|default(Value|Checked)|suppress[A-Z].*)$|^[^a-zA-Z_:]|[^\w:.\xb7-\uffff-]/;

/** Attributes that are either there or not. */
export const FLAGS =
  /^(allowFullScreen|async|autoFocus|autoPlay|checked|controls|credentialless|default|defer|disabled|disablePictureInPicture|disableRemotePlayback|formNoValidate|hidden|inert|itemScope|loop|multiple|muted|noModule|noValidate|open|playsInline|readOnly|required|reversed|scoped|seamless|selected)$/;

/** Attributes that take only numbers. Those before the bar have to be positive. */
export const NUMERIC = /^(?:(cols|rows|size|span)|rowSpan|start)$/;

/** Attributes whose values may be the words "true" and "false". */
const SPELLED_OUT =
  /^(aria-|data-|(value|draggable|spellCheck|contentEditable|focusable|autoReverse|preserveAlpha|externalResourcesRequired)$)/;

/** Attributes whose URL a browser may run as a script. */
export const FOLLOWED = /^((xlink:?)?href|src|(form)?action)$/i;

/** The URL, unless it is a script. React blocks those from version 19, which came with Next.js 15. */
export function inertUrl<T>(url: T): T | string {
  // A browser passes over control characters in a scheme.
  return /^javascript:/i.test(`${url}`.replace(/[^!-~]/g, "")) ? "javascript:throw'blocked'" : url;
}

/** The attribute for a prop. */
export function attributeName(prop: string): string {
  return RENAMED[prop] ??
    (DASHED.test(prop)
      ? dashed(prop)
      : prop.replace(/^(xlink|xmlns|xml)([A-Z]\w*)/, (_, a, b) => `${a}:${b.toLowerCase()}`));
}

/** The text of that attribute, or nothing if it is left out. */
export function attributeText(tag: string, prop: string, value: unknown): string | undefined {
  if (value == null || typeof value == "function" || typeof value == "symbol") return;
  const isFlag = prop == "checked" ? tag == "input" : prop != "selected" || tag == "option";
  // Until version 19 React did not know `inert`, so libraries give it an empty string.
  if (__SKERRY__.traits.isReact18 && prop == "inert" && value === "") return value;
  if (FLAGS.test(prop) && isFlag) return value ? "" : undefined;
  if (typeof value == "boolean" && !SPELLED_OUT.test(prop) && !NUMERIC.test(prop)) {
    return value && (prop == "download" || prop == "capture") ? "" : undefined;
  }
  const numeric = NUMERIC.exec(prop);
  if (numeric && (isNaN(value as number) || (numeric[1] && (value as number) < 1))) return;
  if (!FOLLOWED.test(prop) && !(prop == "data" && tag == "object")) return `${value}`;
  // An empty URL would fetch the page again.
  const isPointless = value === "" && /^(src|href|data)$/.test(prop) && !(tag == "a" && prop == "href");
  if (isPointless && !__SKERRY__.traits.keepsEmptyUrls) return;
  return `${__SKERRY__.traits.allowsJavascriptUrls ? value : inertUrl(value)}`;
}

/** Whether a tag is a custom element, whose props keep their names. */
export function isCustomTag(tag: string): boolean {
  return tag.includes("-") && !/^(annotation-xml|color-profile|font-face|missing-glyph)/.test(tag);
}

/** Whether a prop never reaches a custom element. */
export function isNoCustomAttribute(prop: string): boolean {
  return NO_ATTRIBUTE.test(prop) && prop != "defaultValue" && prop != "defaultChecked";
}

/** The text of a custom element's attribute. An object is for the browser, where it may become a property. */
export function customText(value: unknown, takesObjects: boolean): string | undefined {
  const isLeftOut = value == null || value === false || typeof value == "function" || typeof value == "symbol";
  return isLeftOut || (typeof value == "object" && !takesObjects) ? undefined : value === true ? "" : `${value}`;
}

const UNITLESS =
  /^--|^(-?(webkit|moz|ms)-?)?((box)?flex(grow|shrink|group|positive|negative|order)?|grid(area|(row|column)(start|end|span)?)|order|columns|scale|zoom|orphans|widows|borderimage(outset|slice|width)|stroke(dash.*|width|miterlimit))$|(opacity|(iteration|column)-?count|clamp|ordinalgroup|fontweight|lineheight|zindex|aspectratio|tabsize)$/i;

/** The CSS value of a style property: a number gets `px` unless the property has no unit. */
export function styleValue(name: string, value: unknown): string {
  return typeof value == "number" && value && !UNITLESS.test(name) ? `${value}px` : `${value}`.trim();
}

/** The text of a `style` attribute. */
export function styleText(style: object): string {
  let css = "";
  for (const key in style) {
    const value = (style as Record<string, unknown>)[key];
    if (value == null || typeof value == "boolean" || value === "") continue;
    const name = key.startsWith("--") ? key : dashed(key).replace(/^ms-/, "-ms-");
    css += `${css && ";"}${name}:${styleValue(key, value)}`;
  }
  return css;
}

/** The tags that have no end tag. */
export const VOID_TAGS: string[] =
  /* @__PURE__ */ "area base br col embed hr img input keygen link meta param source track wbr".split(" ");

/** Turns `strokeWidth` into `stroke-width`. */
export function dashed(name: string): string {
  return name.replace(/[A-Z]/g, "-$&").toLowerCase();
}

/**
 * Turns the style objects of `next/css` into CSS.
 * @module
 */

/** Properties in camel case, and nested styles under keys such as `:hover` and `@media (...)`. */
export interface Style {
  [key: string]: string | number | Style | (string | number | Style)[] | undefined;
}

const UNITLESS =
  /^(--|(animationIterationCount|aspectRatio|columnCount|flex(Grow|Shrink)?|fontWeight|grid(Row|Column)(Start|End)?|lineClamp|lineHeight|order|orphans|scale|tabSize|widows|zIndex|zoom)$)|[oO]pacity$/;
const NESTED = /^[:@]/;

/** The two styles as one. A key of the second also moves to the end, so that it wins over a shorthand. */
export function mergeStyles(first: Style, second: Style): Style {
  const merged = { ...first };
  for (const [key, value] of Object.entries(second)) {
    delete merged[key];
    merged[key] = NESTED.test(key) ? mergeStyles(first[key] as Style ?? {}, value as Style) : value;
  }
  return merged;
}

/** The rules that give a selector this style. As in Aphrodite, every declaration is important. */
export function rulesOf(style: Style, selector: string): string {
  let [own, before, after] = ["", "", ""];
  for (const [key, value] of Object.entries(style)) {
    if (value == null) continue;
    if (key[0] == ":") after += rulesOf(value as Style, selector + key);
    else if (key[0] == "@") after += `${key}{${rulesOf(value as Style, selector)}}`;
    else if (key == "fontFamily" || key == "animationName") {
      const names = [value].flat().map((part) => {
        if (typeof part != "object") return part;
        const { name, rule } = key == "fontFamily" ? fontFace(part) : keyframes(part);
        before += rule;
        return name;
      });
      own += `${declaration(key, names.join())} !important;`;
    } else for (const fallback of [value].flat()) own += `${declaration(key, fallback)} !important;`;
  }
  return before + (own && `${selector}{${own}}`) + after;
}

function fontFace(face: Style): { name: string; rule: string } {
  return { name: `"${face.fontFamily}"`, rule: `@font-face{${declarations(face)}}` };
}

function keyframes(frames: Style): { name: string; rule: string } {
  const body = Object.entries(frames).map(([at, style]) => `${at}{${declarations(style as Style)}}`).join("");
  const sum = [...body].reduce((total, letter) => Math.imul(total, 31) + letter.charCodeAt(0) >>> 0, 7);
  const name = `frames-${sum.toString(36)}`;
  return { name, rule: `@keyframes ${name}{${body}}` };
}

function declarations(style: Style): string {
  return Object.entries(style).map(([key, value]) => declaration(key, value)).join(";");
}

function declaration(key: string, value: Style[string]): string {
  const property = key.startsWith("--") ? key : key.replace(/[A-Z]|^ms(?=[A-Z])/g, "-$&").toLowerCase();
  return `${property}:${value}${typeof value == "number" && value && !UNITLESS.test(key) ? "px" : ""}`;
}

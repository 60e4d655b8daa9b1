/**
 * What local and Google fonts have in common: the classes, and a fallback face that takes up the same room.
 * @module
 */
import type { FontOptions, NextFont } from "../../../shared/fonts.ts";
import { shortHash } from "../../base/hash.ts";
import { Problem } from "../../base/problem.ts";
import type { GeneratedStylesheet } from "../../styles/index.ts";

/** A family whose files are among the app's static files. */
export interface Font {
  family: string;
  /** Its `@font-face` rules. */
  faces: string;
  /** The face that stands in while it loads. */
  fallbackFace?: string;
  preloads: string[];
  /** Set when the family has only one. */
  weight?: string;
  style?: string;
}

/** A system font that can be scaled to stand in for another. */
export type SystemFont = "Arial" | "Times New Roman";

const DISPLAYS = ["auto", "block", "swap", "fallback", "optional"];

/** Letters about as often as English has them, and their mean width in each system font, in em. */
const SAMPLE = "aaabcdeeeefghiijklmnnoopqrrssttuvwxyz      ";
const SAMPLE_WIDTHS: Record<SystemFont, number> = { "Arial": 0.456304, "Times New Roman": 0.417185 };

/** The `font-display` that the options ask for. */
export function displayOf({ display = "swap" }: FontOptions): string {
  if (DISPLAYS.includes(display)) return display;
  throw new Problem(`"${display}" is not a value of "display".\nUse one of: ${DISPLAYS.join(", ")}.`);
}

/** The name of the face that stands in for a family. */
function fallbackName(family: string): string {
  return `'${family} Fallback'`;
}

/** A face of a system font, scaled so that text does not move when the real font arrives. */
export async function fallbackFace(family: string, bytes: Uint8Array, system: SystemFont): Promise<string | undefined> {
  const { create } = await import("fontkitten");
  try {
    const font = create(Buffer.from(bytes));
    if (font.isCollection) return;
    const hasSample = [...SAMPLE].every((letter) => font.hasGlyphForCodePoint(letter.charCodeAt(0)));
    const width = font.glyphsForString(SAMPLE).reduce((sum, glyph) => sum + glyph.advanceWidth, 0) / SAMPLE.length;
    const scale = hasSample ? width / font.unitsPerEm / SAMPLE_WIDTHS[system] : 1;
    const percent = (units: number) => `${Math.abs(100 * units / font.unitsPerEm / scale).toFixed(2)}%`;
    return `@font-face{font-family:${fallbackName(family)};src:local("${system}");` +
      `ascent-override:${percent(font.ascent)};descent-override:${percent(font.descent)};` +
      `line-gap-override:${percent(font.lineGap)};size-adjust:${(100 * scale).toFixed(2)}%}`;
  } catch {
    // A file that cannot be measured, such as an EOT, may still be one that browsers use.
    return undefined;
  }
}

/** The stylesheet of a font, and the value that its call is replaced with. */
export function describeFont(font: Font, options: FontOptions): GeneratedStylesheet & { value: NextFont } {
  const { fallback = [], variable, preload = true } = options;
  if (variable !== undefined && !/^--[\w-]+$/.test(variable)) {
    throw new Problem(`"${variable}" is not the name of a CSS variable.\nWrite it as "--font-name".`);
  }
  const families = [`'${font.family}'`, font.fallbackFace && fallbackName(font.family), fallback].flat();
  const fontFamily = families.filter(Boolean).join(", ");
  const fontWeight = Number(font.weight) || undefined;
  const hash = shortHash(JSON.stringify([font.faces, fontFamily, font.weight, font.style, variable]), 6);
  const value = {
    className: `__className_${hash}`,
    style: { fontFamily, fontWeight, fontStyle: font.style },
    variable: variable && `__variable_${hash}`,
  };
  const css = [
    font.faces,
    font.fallbackFace,
    `.${value.className}{font-family:${fontFamily}`,
    font.weight && !font.weight.includes(" ") && `;font-weight:${font.weight}`,
    font.style && `;font-style:${font.style}`,
    "}",
    variable && `.${value.variable}{${variable}:${fontFamily}}`,
  ];
  return { value, css: css.filter(Boolean).join(""), preloads: preload ? font.preloads : [] };
}

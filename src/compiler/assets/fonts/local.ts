/**
 * Fonts whose files are in the app.
 * @module
 */
import { readFileSync } from "node:fs";
import { dirname, extname } from "node:path";
import type { LocalFontOptions } from "../../../shared/fonts.ts";
import { shortHash } from "../../base/hash.ts";
import { Problem } from "../../base/problem.ts";
import type { Project } from "../../project/project.ts";
import { StyleResolver } from "../../styles/resolve.ts";
import { displayOf, fallbackFace, type Font } from "./font.ts";

const FORMATS: Record<string, string> = {
  ".woff2": "woff2",
  ".woff": "woff",
  ".ttf": "truetype",
  ".otf": "opentype",
  ".eot": "embedded-opentype",
};

/** Adds the files that a call in `file` names. `name` is the constant that the call is assigned to. */
export async function loadLocalFont(
  { project, file }: { project: Project; file: string },
  name: string,
  options: LocalFontOptions,
): Promise<Font> {
  const { src, weight, style, declarations = [], adjustFontFallback = "Arial" } = options;
  if (!src?.length) throw new Problem('this font has no "src".\nName its file, as in { src: "./font.woff2" }.');
  const resolver = new StyleResolver(project);
  const sources = (typeof src === "string" ? [{ path: src }] : src).map((source) => {
    const format = FORMATS[extname(source.path ?? "").toLowerCase()];
    if (!format) throw new Problem(`"${source.path}" is not a font file.\nUse ${Object.keys(FORMATS).join(", ")}.`);
    const path = resolver.find(source.path.replace(/^\//, "./"), dirname(file), "asset");
    if (!path) throw new Problem(`cannot find the font "${source.path}".\nIts path is relative to this file.`);
    const bytes = readFileSync(path);
    return { weight, style, ...source, format, bytes, asset: project.assets.add("media", path, bytes) };
  });

  // From Next.js 15 on, an app's CSS may name the family after the constant.
  const hash = shortHash(JSON.stringify(sources.map(({ asset, weight, style }) => [asset, weight, style])), 6);
  const family = declarations.find(({ prop }) => prop === "font-family")?.value.replace(/["']/g, "") ??
    (project.config.traits.hashesFontFamilies ? `__${name}_${hash}` : name);
  const faces = sources.map((source) => {
    const descriptors = [
      ...declarations.map(({ prop, value }) => `${prop}:${value}`),
      `font-family:'${family}'`,
      `src:url("${project.assets.markedUrl(source.asset)}") format("${source.format}")`,
      `font-display:${displayOf(options)}`,
      source.weight && `font-weight:${source.weight}`,
      source.style && `font-style:${source.style}`,
    ];
    return `@font-face{${descriptors.filter(Boolean).join(";")}}`;
  });

  // Most text is upright and of normal weight, so the fallback is fitted to the file nearest to that.
  const distance = ({ weight = "", style }: { weight?: string; style?: string }) =>
    Math.abs((/^\d+$/.test(weight) ? Number(weight) : weight === "bold" ? 700 : 400) - 400) +
    Number(style === "italic");
  const [usual] = sources.toSorted((a, b) => distance(a) - distance(b));
  const system = adjustFontFallback === "Times New Roman" ? adjustFontFallback : "Arial";
  return {
    family,
    faces: faces.join(""),
    fallbackFace: adjustFontFallback ? await fallbackFace(family, usual.bytes, system) : undefined,
    preloads: sources.map(({ asset }) => asset),
    ...sources.length === 1 && { weight: usual.weight && String(usual.weight), style: usual.style },
  };
}

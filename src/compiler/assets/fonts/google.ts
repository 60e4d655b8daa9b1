/**
 * Fonts from Google Fonts, downloaded when the app is built and served with it.
 * @module
 */
import { extname } from "node:path";
import type { GoogleFontOptions } from "../../../shared/fonts.ts";
import { finishCss } from "../../styles/finish.ts";
import { parseCss } from "../../styles/tree.ts";
import { Problem } from "../../base/problem.ts";
import type { Project } from "../../project/project.ts";
import { download, type Expected, Refused } from "./download.ts";
import { displayOf, fallbackFace, type Font } from "./font.ts";

/** What Google's catalogue says about a family. */
interface Metadata {
  category?: string;
  axes?: { tag: string; min: number; max: number }[];
}

const EVERY_WEIGHT = ["100", "200", "300", "400", "500", "600", "700", "800", "900"];
const FACE = /(?:\/\* (\S+) \*\/\s*)?@font-face\s*\{[^}]*?url\(([^)]+)\)[^}]*\}/g;

const METADATA: Expected = { kind: "a description of the family", fits: (bytes) => !!parseMetadata(bytes) };
const STYLESHEET: Expected = {
  kind: "a stylesheet of fonts",
  fits: (bytes) => !/^\s*</.test(textOf(bytes)) && textOf(bytes).search(FACE) >= 0,
};
const FONT: Expected = {
  kind: "a font",
  fits: (bytes) => ["wOF2", "wOFF", "OTTO", "true", "\0\x01\0\0"].includes(textOf(bytes.subarray(0, 4))),
};

/** Downloads a family. If Google cannot be reached, it warns and gives a font with no files. */
export async function loadGoogleFont(project: Project, family: string, options: GoogleFontOptions): Promise<Font> {
  const weights = [options.weight ?? []].flat().map(String).filter((weight) => weight !== "variable");
  const styles = [options.style ?? "normal"].flat();
  const only = { weight: weights.length === 1 ? weights[0] : undefined, style: styles[1] ? undefined : styles[0] };
  const mirror = process.env.SKERRY_GOOGLE_FONTS_URL?.replace(/\/$/, "");
  const display = displayOf(options);
  try {
    const metadata = await readMetadata(project, mirror ?? "https://fonts.google.com", family);
    const query = `family=${family.replaceAll(" ", "+")}${variants(weights, styles, options, metadata)}`;
    const address = `${mirror ?? "https://fonts.googleapis.com"}/css2?${query}&display=${display}`;
    const css = textOf(await download(project, address, STYLESHEET));
    const urls = new Set([...css.matchAll(FACE)].map(([, , url]) => url));
    const files = new Map(
      await Promise.all([...urls].map(async (url) => {
        const bytes = await download(project, new URL(url, address).href, FONT);
        return [url, { bytes, asset: project.assets.add("media", family + extname(url), bytes) }] as const;
      })),
    );
    const faces = [...css.matchAll(FACE)].map(([rule, subset, url]) => ({ rule, subset, url, ...files.get(url)! }));

    const rules = faces.map(({ rule, url, asset }) => rule.replace(url, () => `"${project.assets.markedUrl(asset)}"`));
    const latin = faces.filter(({ subset }) => subset === "latin");
    const usual = latin.find(({ rule }) => /style: normal[^]*weight: 400/.test(rule)) ?? latin[0] ?? faces.at(-1)!;
    const system = /^serif$/i.test(metadata?.category ?? "") ? "Times New Roman" : "Arial";
    return {
      family,
      faces: finishCss(project, parseCss(rules.join(""), () => {})),
      fallbackFace: options.adjustFontFallback === false ? undefined : await fallbackFace(family, usual.bytes, system),
      preloads: faces.filter(({ subset }) => options.subsets?.includes(subset)).map(({ asset }) => asset),
      ...only,
    };
  } catch (error) {
    if (error instanceof Problem) throw error;
    if (error instanceof Refused && error.status === 400) {
      throw new Problem(
        `Google Fonts has no "${family}" with these weights and styles.\nCheck them at https://fonts.google.com.`,
      );
    }
    project.missingFonts.set(family, (error as Error).message);
    project.warn("Google Fonts cannot be reached, so this build shows fallback fonts in their place.");
    const standIn = `@font-face{font-family:'${family} Fallback';src:local("Arial"),local("Liberation Sans")}`;
    return { family, faces: "", fallbackFace: options.fallback ? undefined : standIn, preloads: [], ...only };
  }
}

/** The catalogue is not a documented API, so a family loads without it too. */
async function readMetadata(project: Project, origin: string, family: string): Promise<Metadata | undefined> {
  try {
    return parseMetadata(await download(project, `${origin}/metadata/fonts/${encodeURI(family)}`, METADATA));
  } catch {
    return undefined;
  }
}

/** Google puts a line before the JSON, against its use as a script. */
function parseMetadata(bytes: Uint8Array): Metadata | undefined {
  try {
    return JSON.parse(textOf(bytes).replace(/^\)\]\}'/, ""));
  } catch {
    return undefined;
  }
}

function textOf(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes);
}

/** The part of the query after the family, such as `:ital,wght@0,400;1,400`. The API wants it sorted. */
function variants(weights: string[], styles: string[], { axes = [] }: GoogleFontOptions, metadata?: Metadata): string {
  const ranges = new Map(metadata?.axes?.map(({ tag, min, max }) => [tag, `${min}..${max}`]));
  const values = new Map<string, string[]>();
  for (const tag of metadata ? axes : []) {
    if (!ranges.has(tag)) {
      throw new Problem(`this font has no axis "${tag}".\nIt has: ${[...ranges.keys()].join(", ")}.`);
    }
    values.set(tag, [ranges.get(tag)!]);
  }
  if (styles.includes("italic")) values.set("ital", styles.includes("normal") ? ["0", "1"] : ["1"]);
  if (weights.length) values.set("wght", [...new Set(weights)].sort((a, b) => parseInt(a) - parseInt(b)));
  else if (ranges.has("wght")) values.set("wght", [ranges.get("wght")!]);
  else if (!metadata) values.set("wght", EVERY_WEIGHT);

  const order = (tag: string) => (/^[a-z]/.test(tag) ? "0" : "1") + tag;
  const tags = [...values.keys()].sort((a, b) => order(a) < order(b) ? -1 : 1);
  const tuples = tags.reduce<string[][]>(
    (rows, tag) => rows.flatMap((row) => values.get(tag)!.map((value) => [...row, value])),
    [[]],
  );
  return tags.length ? `:${tags}@${tuples.join(";")}` : "";
}

/**
 * Webpack's asset modules, and the loaders that did their work before it had them.
 * @module
 */
import { readFileSync } from "node:fs";
import { extname } from "node:path";
import type { Project } from "../../project/project.ts";
import { findTool } from "../../base/tools.ts";

/** A file on its way through loaders. */
export interface Resource {
  project: Project;
  file: string;
  bytes: Buffer;
}

const TYPES: Record<string, string> = {
  ...Object.fromEntries(["png", "jpeg", "gif", "webp", "avif", "bmp"].map((name) => [name, `image/${name}`])),
  ...Object.fromEntries(["woff", "woff2", "ttf", "otf"].map((name) => [name, `font/${name}`])),
  ...{ jpg: "image/jpeg", svg: "image/svg+xml", ico: "image/x-icon", pdf: "application/pdf", txt: "text/plain" },
  ...{ mp3: "audio/mpeg", wav: "audio/wav", ogg: "audio/ogg", mp4: "video/mp4", webm: "video/webm" },
};
/** The version from which each loader gives an ES module unless it is told otherwise. */
const MODULES_SINCE: Record<string, number> = { "raw-loader": 2, "url-loader": 3, "file-loader": 5 };

/** Whether `assetLoaderCode` does this loader's work. */
export function isAssetLoader(name: string): boolean {
  return Object.hasOwn(MODULES_SINCE, name);
}

/** The module for a type such as "asset/inline". */
export function assetCode(resource: Resource, type: string, maxSize = 8096): string {
  const inline = type === "asset/inline" || (type === "asset" && resource.bytes.length <= maxSize);
  const value = type === "asset/source" ? resource.bytes.toString() : inline ? dataUrl(resource) : fileUrl(resource);
  return `module.exports = ${JSON.stringify(value)};`;
}

/** What the loader would give. Files get our own names, which hold their hash and are the same on both sides. */
export function assetLoaderCode(resource: Resource, name: string, options: Record<string, unknown>): string {
  const { limit = true, mimetype, esModule = givesModules(name, resource.project) } = options;
  const inline = name === "url-loader" && (limit === true || resource.bytes.length <= Number(limit));
  const value = name === "raw-loader"
    ? resource.bytes.toString()
    : inline
    ? dataUrl(resource, mimetype)
    : fileUrl(resource);
  return `${esModule && esModule !== "false" ? "export default" : "module.exports ="} ${JSON.stringify(value)};`;
}

function givesModules(name: string, { root }: Project): boolean {
  const file = findTool(`${name}/package.json`, root);
  return !file || parseInt(JSON.parse(readFileSync(file, "utf8")).version) >= MODULES_SINCE[name];
}

function fileUrl({ project: { assets }, file, bytes }: Resource): string {
  return assets.url(assets.add("media", file, bytes));
}

function dataUrl({ file, bytes }: Resource, given?: unknown): string {
  const type = typeof given === "string" ? given : TYPES[extname(file).slice(1).toLowerCase()];
  return `data:${type ?? "application/octet-stream"};base64,${bytes.toString("base64")}`;
}

/**
 * Imports of files that are not code. An image gives its URL, size and blur; any other asset gives its URL.
 * @module
 */
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { Plugin } from "esbuild";
import { isOwnFile } from "../base/paths.ts";
import { Problem } from "../base/problem.ts";
import type { Project } from "../project/project.ts";
import { describeImage } from "./image.ts";
import { nextSays } from "../../shared/next-words.ts";

const IMAGES = "png|jpg|jpeg|gif|webp|avif|ico|bmp|svg";
const OTHERS = "woff|woff2|ttf|otf|eot|mp4|webm|mov|ogg|ogv|mp3|wav|flac|aac|m4a|vtt|pdf";
// esbuild's filters take no flags.
const ASSET = new RegExp(`\\.(${IMAGES}|${OTHERS}|${`${IMAGES}|${OTHERS}`.toUpperCase()})$`);
const IMAGE = new RegExp(`\\.(${IMAGES})$`, "i");

/** By static file name, which holds the content's hash, so that both bundles share the work. */
const described = new WeakMap<Project, Map<string, Promise<object>>>();

/** Whether importing this path gives a URL or an image. */
export function isAsset(path: string): boolean {
  return ASSET.test(path);
}

/** Loads assets, and puts `images.loaderFile` in the place of the default image loader. */
export function mediaPlugin(project: Project): Plugin {
  const { traits, settings: { images } } = project.config;
  const known = described.get(project) ?? new Map<string, Promise<object>>();
  described.set(project, known);
  return {
    name: "skerry-media",
    setup(build) {
      build.onLoad({ filter: ASSET, namespace: "file" }, async ({ path }) => {
        const bytes = readFileSync(path);
        const name = project.assets.add("media", path, bytes);
        const src = project.assets.url(name);
        if (!IMAGE.test(path) || images.disableStaticImages || traits.imageImportIsUrl) {
          return { contents: src, loader: "text" };
        }
        if (!known.has(name)) known.set(name, describeImage(project, path, bytes));
        return { contents: `export default ${JSON.stringify({ src, ...await known.get(name) })};`, loader: "js" };
      });

      if (!images.loaderFile) return;
      const loaderFile = resolve(project.root, images.loaderFile);
      build.onLoad({ filter: /[\\/]page[\\/]image[\\/]loader\.[jt]s$/ }, ({ path }) => {
        if (!isOwnFile(path)) return;
        if (!existsSync(loaderFile)) {
          throw new Problem(
            `"images.loaderFile" is "${images.loaderFile}", but the app has no such file.` +
              nextSays(`Specified images.loaderFile does not exist at "${loaderFile}".`),
          );
        }
        return { contents: `export { default } from ${JSON.stringify(loaderFile)};`, resolveDir: project.root };
      });
    },
  };
}

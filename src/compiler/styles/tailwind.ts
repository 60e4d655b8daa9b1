/**
 * Tailwind looks for its config and its content from the working directory, which need not be the app's folder.
 * @module
 */
import { existsSync, realpathSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import type { Project } from "../project/project.ts";
import { findTool, loadModule } from "../base/tools.ts";

type Fields = Record<string, unknown>;

/** The options that point a Tailwind plugin at the app. Undefined for other plugins, and when none are needed. */
export async function tailwindOptions(
  { root }: Project,
  plugin: string,
  options?: Fields,
): Promise<Fields | undefined> {
  if (plugin === "@tailwindcss/postcss") return { base: root, ...options };
  if (plugin !== "tailwindcss" || realpathSync(process.cwd()) === root) return;
  const file = typeof options?.config === "string"
    ? resolve(root, options.config)
    : ["js", "cjs", "mjs", "ts"].map((extension) => join(root, `tailwind.config.${extension}`)).find(existsSync);
  if (!file) return;
  const loader = findTool("tailwindcss/loadConfig", root);
  const config = loader ? (await loadModule<(file: string) => Fields>(loader))(file) : await loadModule<Fields>(file);

  function anchor(content: unknown): unknown {
    if (typeof content === "string") {
      return content.replace(/^(!?)(.*)/, (_, not, glob) => not + resolve(root, glob).replaceAll(sep, "/"));
    }
    if (Array.isArray(content)) return content.map(anchor);
    const key = ["files", "content"].find((key) => Array.isArray((content as Fields | undefined)?.[key]));
    return key ? { ...content as Fields, [key]: anchor((content as Fields)[key]) } : content;
  }
  const anchored = ["content", "purge"].filter((key) => key in config).map((key) => [key, anchor(config[key])]);
  return { config: { ...config, ...Object.fromEntries(anchored) } };
}

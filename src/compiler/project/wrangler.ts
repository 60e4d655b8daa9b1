/**
 * The app's own config for Wrangler, which names its bindings.
 * @module
 */
import type { ParseError } from "jsonc-parser";
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { WranglerConfig } from "../../shared/config/wrangler.ts";
import { Problem } from "../base/problem.ts";
import { readText } from "../base/text.ts";

/** In the order in which Wrangler looks for them. */
const NAMES = ["wrangler.json", "wrangler.jsonc", "wrangler.toml"];

/** The config, if the app has one. */
export async function readWranglerConfig(root: string): Promise<WranglerConfig | undefined> {
  const file = NAMES.find((name) => existsSync(join(root, name)));
  if (!file) return;
  const text = readText(join(root, file), file);
  const errors: ParseError[] = [];
  let config: unknown;
  try {
    config = file.endsWith(".toml")
      ? (await import("smol-toml")).parse(text)
      : (await import("jsonc-parser")).parse(text, errors, { allowTrailingComma: true });
  } catch (error) {
    throw new Problem(`${(error as Error).message.trim()}\nCorrect the file.`, { file });
  }
  if (!errors.length && typeof config === "object" && config && !Array.isArray(config)) return { ...config };
  const line = text.slice(0, errors[0]?.offset ?? 0).split("\n").length;
  throw new Problem("this is not an object in valid JSON.\nCorrect the file.", { file, line });
}

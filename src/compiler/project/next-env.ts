/**
 * `next-env.d.ts`, which Next.js writes and apps therefore leave out of their repository.
 * @module
 */
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findInstalled } from "../base/installed.ts";
import { readText } from "../base/text.ts";
import type { Project } from "./project.ts";

// To the letter, so that Next.js finds nothing to rewrite.
const TEXT = `/// <reference types="next" />
/// <reference types="next/image-types/global" />

// NOTE: This file should not be edited
// see https://nextjs.org/docs/pages/api-reference/config/typescript for more information.
`;

/** Writes the file if tsconfig.json names it, it is missing, and the types that it refers to are installed. */
export function supplyNextEnv({ root, config }: Project): void {
  const [file, tsconfig] = ["next-env.d.ts", "tsconfig.json"].map((name) => join(root, name));
  if (existsSync(file) || !existsSync(tsconfig) || !readText(tsconfig).includes("next-env.d.ts")) return;
  const next = findInstalled("next", root);
  if (!next || !existsSync(join(next.folder, "image-types"))) return;
  try {
    writeFileSync(file, config.settings.images.disableStaticImages ? TEXT.replace(/.*image-types.*\n/, "") : TEXT);
  } catch {
    // A folder that is read-only can still be served.
  }
}

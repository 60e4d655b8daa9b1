/**
 * AMP in an export, and validation through the app's own `amphtml-validator`.
 * @module
 */
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Manifest } from "../../../shared/formats/manifest.ts";
import { Problem } from "../../base/problem.ts";
import type { Project } from "../../project/project.ts";
import type { ExportedPage } from "../targets/export-paths.ts";
import { findTool, loadModule } from "../../base/tools.ts";

interface Validator {
  validateString(html: string): { errors: { severity: string; line: number; col: number; message: string }[] };
}

const validators = new WeakMap<Project, Promise<Validator | undefined>>();

/** The pages, and for each hybrid one its AMP version at `<path>.amp`. */
export function withAmpTwins(pages: ExportedPage[], manifest: Manifest): ExportedPage[] {
  return pages.flatMap((page) => {
    if (manifest.pages[page.target.route].amp !== "hybrid") return page;
    const twin = { ...page, at: `${page.at === "/" ? "/index" : page.at}.amp`, target: { ...page.target, amp: true } };
    return [{ ...page, target: { ...page.target, amp: undefined } }, twin];
  });
}

/** Prints the validator's warnings, and throws its errors. Does nothing in an app that has no validator. */
export async function validateAmp(project: Project, html: string, path: string): Promise<void> {
  if (!validators.has(project)) validators.set(project, loadValidator(project));
  const validator = await validators.get(project);
  const { errors = [] } = validator?.validateString(html.replace(/<script [^>]*\bdata-dev=[^]*?<\/script>/, "")) ?? {};
  const lines = (wanted: string) =>
    errors.filter(({ severity }) => severity === wanted).map(({ line, col, message }) => `  ${line}:${col} ${message}`);
  if (lines("WARNING").length) project.warn([`the AMP of ${path} has warnings:`, ...lines("WARNING")].join("\n"));
  if (lines("ERROR").length) throw new Problem([`${path} is not valid AMP:`, ...lines("ERROR")].join("\n"));
}

async function loadValidator({ root, config, warn }: Project): Promise<Validator | undefined> {
  const { skipValidation, validator: given } = config.raw.experimental?.amp ?? {};
  const entry = !skipValidation && findTool("amphtml-validator", root);
  if (!entry) return;
  try {
    const library = await loadModule<{ getInstance(script?: string): Promise<Validator> }>(entry);
    return await library.getInstance(given && existsSync(resolve(root, given)) ? resolve(root, given) : given);
  } catch (error) {
    warn(
      `AMP pages are not validated, because the validator did not load: ${(error as Error).message}\n` +
        'Name a local copy of its script in "experimental.amp.validator".',
    );
  }
}

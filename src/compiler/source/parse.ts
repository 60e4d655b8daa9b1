/**
 * Parses JavaScript, TypeScript and JSX.
 * @module
 */
import { extname } from "node:path";
import { parseSync } from "oxc-parser";
import { placeAt, Problem } from "../base/problem.ts";
import type { ParsedModule } from "./module.ts";

/** The syntax that a file is read in. JavaScript may always hold JSX. */
export function languageOf(file: string): "jsx" | "ts" | "tsx" {
  const extension = extname(file);
  return extension === ".tsx" ? "tsx" : /^\.[cm]?ts$/.test(extension) ? "ts" : "jsx";
}

/** Parses source text. A syntax error is a `Problem` with a code frame. */
export function parseModule(file: string, name: string, source: string): ParsedModule {
  const { program, errors } = parseSync(file, source, {
    lang: languageOf(file),
    sourceType: "unambiguous",
    preserveParens: false,
  });
  const error = errors.find(({ severity }) => severity === "Error");
  if (!error) return { file, name, source, program };
  const fix = error.helpMessage ?? "Correct the syntax here.";
  throw new Problem(`${error.message}\n${fix}`, placeAt(name, source, error.labels[0]?.start ?? 0));
}

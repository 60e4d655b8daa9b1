/**
 * Reads and parses the app's files, each once for both bundles and for the analysis of hydrate modes.
 * @module
 */
import { extname } from "node:path";
import { parseSync } from "oxc-parser";
import { placeAt, Problem } from "./problem.ts";
import type { Project } from "./project.ts";
import { readText } from "./text.ts";
import type { ParsedModule } from "./transforms/module.ts";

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

/** The parsed files of a project. */
export class Sources {
  readonly #project: Project;
  readonly #parsed = new Map<string, Promise<ParsedModule>>();

  constructor(project: Project) {
    this.#project = project;
  }

  /** The file's parse. Markdown is compiled to JSX first. */
  load(file: string): Promise<ParsedModule> {
    if (!this.#parsed.has(file)) this.#parsed.set(file, this.#read(file));
    return this.#parsed.get(file)!;
  }

  /** Makes the next `load` read the file again. */
  forget(file: string): void {
    this.#parsed.delete(file);
  }

  async #read(file: string): Promise<ParsedModule> {
    const name = this.#project.nameOf(file);
    let source = readText(file, name);
    if (/\.mdx?$/.test(file)) source = await (await import("./mdx.ts")).compileMdx(this.#project, file, source);
    return parseModule(file, name, source);
  }
}

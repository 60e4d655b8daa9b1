/**
 * Reads and parses the app's files, each once for both bundles and for the analysis of hydrate modes.
 * @module
 */
import type { Side } from "../base/side.ts";
import { readText } from "../base/text.ts";
import type { Project } from "../project/project.ts";
import type { ParsedModule } from "../source/module.ts";
import { parseModule } from "../source/parse.ts";
import { rewriteModule } from "../toolchains/rewrites/index.ts";
import { compileDecorators, HAS_DECORATOR } from "../toolchains/decorators.ts";

/** A parsed file, with the other files and the folders that its text was made from. */
export interface Source extends ParsedModule {
  inputs: { files: string[]; folders: string[] };
}

interface Reading {
  file: string;
  inputs: Source["inputs"];
  parsed: Promise<Source>;
}

/** The parsed files of a project. */
export class Sources {
  readonly #project: Project;
  readonly #readings = new Map<string, Reading>();

  constructor(project: Project) {
    this.#project = project;
  }

  /** The file's parse, after any loaders, Babel and rewrites. Only `webpack()` can make it differ by side or issuer. */
  load(file: string, side: Side = "browser", issuer?: string): Promise<Source> {
    const key = issuer || this.#differs(file) ? `${side} ${file} ${issuer}` : file;
    if (!this.#readings.has(key)) {
      const inputs = { files: [], folders: [] };
      this.#readings.set(key, { file, inputs, parsed: this.#read(file, { side, issuer }, inputs) });
    }
    return this.#readings.get(key)!.parsed;
  }

  /** Makes the next `load` read again whatever was made from this file. */
  forget(changed: string): void {
    for (const [key, { file, inputs }] of this.#readings) {
      const isInput = inputs.files.includes(changed) || inputs.folders.some((folder) => changed.startsWith(folder));
      if (file === changed || isInput) this.#readings.delete(key);
    }
  }

  #differs(file: string): boolean {
    return Object.values(this.#project.webpack ?? {}).some((webpack) =>
      webpack.entries.length || Object.keys(webpack.provided).length || webpack.chainFor(file)
    );
  }

  async #read(
    file: string,
    { side, issuer }: { side: Side; issuer?: string },
    inputs: Source["inputs"],
  ): Promise<Source> {
    const project = this.#project;
    const name = project.nameOf(file);
    const loaded = await project.webpack?.[side].load(file, issuer);
    let source = loaded?.source ?? readText(file, name);
    if (loaded) Object.assign(inputs, { files: loaded.files, folders: loaded.folders });
    else if (/\.mdx?$/.test(file)) source = await (await import("../assets/mdx.ts")).compileMdx(project, file, source);
    if (project.babel && !loaded?.isCompiled && /\.([cm]?[jt]sx?|mdx)$/.test(file)) {
      source = await project.babel(file, source);
    }
    if (/\.[cm]?[jt]sx?$/.test(file) && HAS_DECORATOR.test(source)) {
      source = await compileDecorators(project, file, source);
    }
    const parse = (text: string) => parseModule(file, name, text);
    return { ...await rewriteModule(parse(source), { project, side, folders: inputs.folders, parse }), inputs };
  }
}

/**
 * Follows a name through a package's index files, to the module that defines it.
 * @module
 */
import { readFileSync } from "node:fs";
import { parseSync } from "oxc-parser";

/** An export of a file. The name "*" stands for its whole namespace. */
export interface Origin {
  file: string;
  name: string;
}

/** Gives the file that a specifier in `from` leads to, if that is a file in the bundle. */
export type Resolver = (specifier: string, from: string) => Promise<string | undefined>;

/** What a module exports of others. */
interface Index {
  named: Map<string, { from: string; name: string }>;
  stars: string[];
  /** Its source, if it has code of its own as well. */
  code?: string;
}

const COMMENT = /("[^"\n]*"|'[^'\n]*')|\/\/.*|\/\*[^]*?\*\//g;
const PASSES_ON = /^[ \t]*export\s*\{[\w$\s,]*\}\s*from\s*["'][^"']+["']/gm;
// An icon pack's index has a megabyte of these, which is too much to parse.
const STATEMENT =
  /[\s;]*(?:["']use [\w ]+["']|(import|export)\s*([\w$]+\s*,?)?\s*(?:\{([^}]*)\}|(\*)\s*(?:as\s+([\w$]+))?)?\s*(?:\bfrom\s*["']([^"']+)["'])?)[\s;]*/y;

/** What has been read of packages' files, which all the bundles of an app can share. */
export class Readings {
  readonly indexes: Map<string, Index | undefined> = new Map();
  readonly exports: Map<string, string[] | undefined> = new Map();
}

/** The index files of one bundle. */
export class Indexes {
  readonly #resolve: Resolver;
  readonly #isSkippable: (file: string) => boolean;
  readonly #read: Readings["indexes"];
  readonly #exports: Readings["exports"];

  constructor(resolve: Resolver, isSkippable: (file: string) => boolean, { indexes, exports }: Readings) {
    this.#read = indexes;
    this.#exports = exports;
    this.#resolve = resolve;
    this.#isSkippable = isSkippable;
  }

  /** Where an export comes from. It is null if the file has none of that name, and undefined if that is not known. */
  async originOf(file: string, name: string, above: string[] = []): Promise<Origin | null | undefined> {
    if (above.includes(file)) return null;
    const index = this.#indexAt(file);
    if (!index || (index.code && above.length && !index.named.has(name))) {
      const names = this.#exportsOf(file);
      return names?.includes(name) ? { file, name } : names && !names.includes("*") ? null : undefined;
    }
    const named = index.named.get(name);
    if (named) {
      const next = await this.#resolve(named.from, file);
      if (!next) return;
      const deeper = named.name !== "*" && this.#indexAt(next) &&
        await this.originOf(next, named.name, [...above, file]);
      return deeper || { file: next, name: named.name };
    }
    if (index.code) return /export\s*\*/.test(index.code) || index.code.includes(name) ? undefined : null;
    let isKnown = true;
    for (const star of name === "default" ? [] : index.stars) {
      const next = await this.#resolve(star, file);
      const origin = next ? await this.originOf(next, name, [...above, file]) : undefined;
      if (origin) return origin;
      isKnown &&= origin === null;
    }
    return isKnown ? null : undefined;
  }

  /** Whether a file may be passed over. */
  isIndex(file: string): boolean {
    return !!this.#indexAt(file);
  }

  #indexAt(file: string): Index | undefined {
    if (!this.#read.has(file)) {
      this.#read.set(file, /\.m?js$/.test(file) && this.#isSkippable(file) ? readIndex(file) : undefined);
    }
    return this.#read.get(file);
  }

  /** With "*" for an `export *`. Unknown for what is no ES module. */
  #exportsOf(file: string): string[] | undefined {
    if (!this.#exports.has(file)) {
      const module = /\.m?js$/.test(file)
        ? parseSync(file, readFileSync(file, "utf8"), { lang: "jsx" }).module
        : undefined;
      const names = module?.staticExports.flatMap(({ entries }) => entries)
        .map(({ exportName }) => exportName.name ?? (`${exportName.kind}` === "Default" ? "default" : "*"));
      this.#exports.set(file, module?.hasModuleSyntax ? names : undefined);
    }
    return this.#exports.get(file);
  }
}

function readIndex(file: string): Index | undefined {
  const source = readFileSync(file, "utf8");
  const whole = readStatements(source.replace(COMMENT, "$1"));
  const part = whole ? undefined : readStatements(source.match(PASSES_ON)?.join(";") ?? "");
  return whole ?? (part && { ...part, code: source.replace(PASSES_ON, "") });
}

/** Gives nothing for source with any other statement than an import or an export. */
function readStatements(source: string): Index | undefined {
  const index: Index = { named: new Map(), stars: [] };
  const imported: Index["named"] = new Map();
  const passed: [local: string, exported: string][] = [];
  for (STATEMENT.lastIndex = 0; STATEMENT.lastIndex < source.length;) {
    const match = STATEMENT.exec(source);
    if (!match) return;
    const [, verb, first, list, star, namespace, from] = match;
    const pairs = (list ?? "").split(",").map((item) => item.trim().split(/\s+as\s+/)).filter(([name]) => name)
      .map(([name, alias = name]): [string, string] => [name, alias]);
    if (namespace) pairs.push(["*", namespace]);
    if (verb === "import" && from) {
      if (first) pairs.push(["default", first.replace(",", "").trim()]);
      for (const [name, local] of pairs) imported.set(local, { from, name });
    } else if (verb === "import" || first) return;
    else if (!from) passed.push(...pairs);
    else if (star && !namespace) index.stars.push(from);
    else for (const [name, exported] of pairs) index.named.set(exported, { from, name });
  }
  for (const [local, exported] of passed) {
    if (!imported.has(local)) return;
    index.named.set(exported, imported.get(local)!);
  }
  return index.named.size || index.stars.length ? index : undefined;
}

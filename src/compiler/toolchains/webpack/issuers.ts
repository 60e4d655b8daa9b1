/**
 * A rule's `issuer` can give one file other loaders where it is imported than where it is an entry, or for one importer
 * than for the rest. The file is then two modules, as it is under webpack, and a suffix tells the second apart.
 * @module
 */
import { isAbsolute } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { PluginBuild } from "esbuild";
import { isInPackage, isOwnFile } from "../../base/paths.ts";
import type { Project } from "../../project/project.ts";
import type { Condition, Rule } from "../../project/webpack-types.ts";
import { STYLESHEET } from "../../styles/source.ts";
import { chainFor, entriesOf, holds, isBuiltIn, usualIssuers } from "./rules.ts";

const SUFFIX = "?issuer=";

/** Whether a module's suffix is one of these. */
export function isIssuerSuffix(suffix: string): boolean {
  return suffix.startsWith(SUFFIX);
}

/** The second modules of one side. */
export class Issuers {
  readonly #project: Project;
  readonly #rules: Rule[];
  readonly #conditions: Condition[];
  /** By suffix, one of the importers that it stands for. They all meet the same conditions. */
  readonly #samples = new Map<string, string>();

  constructor(project: Project, rules: Rule[]) {
    this.#project = project;
    this.#rules = rules;
    this.#conditions = conditionsIn(rules.filter((rule) => !isBuiltIn(rule)));
  }

  /** The issuer for a module with this suffix, if it is a second one. */
  of(suffix: string): string | undefined {
    return this.#samples.get(suffix);
  }

  /** Adds the hook that finds them. Resolving twice is slow, so it does that only where the outcome can differ. */
  addResolver(build: PluginBuild): void {
    if (!this.#conditions.length) return;
    const usual = usualIssuers(this.#project);
    const usualSuffix = this.#suffixFor(usual);
    const hasTwoFaces = [...entriesOf(this.#project)].some((file) => file && this.#differs(file, usual[0]));
    build.onResolve({ filter: /./ }, async ({ path, importer, namespace, resolveDir, kind, pluginData }) => {
      // A page's entry is no issuer, though it is named by its route, which looks like a path.
      if (pluginData || namespace !== "file" || !isAbsolute(importer)) return;
      if (isInPackage(importer) || isOwnFile(importer)) return;
      const suffix = this.#suffixFor([importer]);
      if (suffix === usualSuffix && !hasTwoFaces || /[!?]/.test(path)) return;
      const found = await build.resolve(path, { importer, resolveDir, kind, pluginData: SUFFIX });
      if (found.namespace !== "file" || found.external || isOwnFile(found.path) || STYLESHEET.test(found.path)) return;
      if (!this.#differs(found.path, importer)) return;
      this.#samples.set(suffix, importer);
      return { path: found.path, suffix };
    });
  }

  #suffixFor(issuers: string[]): string {
    return SUFFIX + this.#conditions.map((condition) => +issuers.some((issuer) => holds(condition, issuer))).join("");
  }

  #differs(file: string, issuer: string): boolean {
    const chainOf = (issuer?: string) => chainFor(this.#project, this.#rules, { file, issuer });
    return !isDeepStrictEqual(chainOf(issuer), chainOf());
  }
}

function conditionsIn(rules: Rule[] = []): Condition[] {
  return rules.filter(Boolean).flatMap(({ issuer, oneOf, rules }) => [
    ...issuer ? [issuer] : [],
    ...conditionsIn(oneOf),
    ...conditionsIn(rules),
  ]);
}

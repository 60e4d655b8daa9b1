/**
 * Turbopack's rules and aliases. They name webpack's loaders, so they run as those of `webpack()` do.
 * @module
 */
import { readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { globSource } from "../../base/glob.ts";
import { isInPackage } from "../../base/paths.ts";
import type { Side } from "../../base/side.ts";
import type { Turbopack } from "../../project/config/turbopack.ts";
import type { Project } from "../../project/project.ts";
import type { Chain } from "../../project/toolchains.ts";
import type { Use, WebpackConfig } from "../../project/webpack-types.ts";
import { listAliases } from "./resolve.ts";
import { loadersOf, reduced } from "./rules.ts";

/** A file that is being loaded. */
interface Subject {
  project: Project;
  side: Side;
  file: string;
  query: string;
}

interface Rule {
  loaders?: Use;
  /** A name such as `*.js`, whose extension says what the loaders give. */
  as?: string;
  type?: string;
  condition?: Condition;
}

type Pattern = string | RegExp;
type Condition = string | {
  all?: Condition[];
  any?: Condition[];
  not?: Condition;
  path?: Pattern;
  query?: Pattern;
  content?: RegExp;
};

const TYPES: Record<string, string> = { asset: "asset/resource", raw: "asset/source", text: "asset/source" };

/** Adds the aliases and extensions to a config. An alias that `webpack()` has too is left as it is. */
export function addTurbopackResolving(
  { root, config: { raw } }: Project,
  side: Side,
  given: Turbopack,
  config: WebpackConfig,
): void {
  const aliases = listAliases(config.resolve.alias);
  for (const [pattern, value] of Object.entries(given.resolveAlias)) {
    const name = pattern.replace(/\/\*$/, "");
    const targets = [chosen(value, (key) => key === "default" || key === (side === "server" ? "node" : "browser"))]
      .flat().filter((target) => typeof target === "string")
      .map((target) => /^\.\.?\//.test(target) ? resolve(root, target) : target);
    if (!targets.length || aliases.some((alias) => alias.name === name)) continue;
    aliases.push({ name, exact: name === pattern, targets });
  }
  config.resolve.alias = aliases.map(({ name, exact, targets }) => ({ name, alias: targets, onlyModule: exact }));
  if (given.resolveExtensions && !raw.webpack) config.resolve.extensions = given.resolveExtensions;
}

/** The loaders that the rules give a file, or nothing when it needs none. */
export function turbopackChain({ rules }: Turbopack, subject: Subject): Chain | undefined {
  const applying = Object.entries(rules).filter(([glob]) => holds({ path: glob }, subject))
    .flatMap(([, value]) => rulesIn(value, subject)).filter(({ condition }) => !condition || holds(condition, subject));
  if (!applying.length) return;
  const as = applying.findLast((rule) => rule.as)?.as;
  const type = TYPES[applying.findLast((rule) => rule.type)?.type ?? ""] ??
    (as?.endsWith(".json") ? "json" : undefined);
  // The last loader of a chain runs first, and so do those of the first rule.
  const loaders = applying.toReversed().flatMap((rule) => loadersOf(rule.loaders));
  return reduced(subject.project, subject.file, { loaders, type, as });
}

function rulesIn(value: unknown, subject: Subject): Rule[] {
  if (Array.isArray(value)) {
    return value.some(isRule) ? value.flatMap((item) => rulesIn(isRule(item) ? item : [item], subject)) : [{
      loaders: value,
    }];
  }
  if (!value || typeof value !== "object") return [];
  if (isRule(value)) return [value];
  // Before Next.js 16, conditions were keys around the rule.
  const key = Object.keys(value).find((key) => key === "default" || holds(key, subject));
  return key ? rulesIn(Reflect.get(value, key), subject) : [];
}

function isRule(value: unknown): value is Rule {
  return typeof value === "object" && !!value && ["loaders", "type", "as"].some((key) => key in value);
}

function chosen(value: unknown, fits: (key: string) => boolean): unknown {
  if (typeof value !== "object" || !value || Array.isArray(value)) return value;
  return chosen(Object.entries(value).find(([key]) => fits(key))?.[1], fits);
}

function holds(condition: Condition, subject: Subject): boolean {
  const { project, side, file } = subject;
  if (typeof condition === "string") {
    const facts = [side === "server" ? "node" : side, project.dev ? "development" : "production"];
    return facts.includes(condition) || condition === "foreign" && isInPackage(file);
  }
  const { all = [], any, not, path, query, content } = condition;
  return all.every((inner) => holds(inner, subject)) && (any?.some((inner) => holds(inner, subject)) ?? true) &&
    !(not && holds(not, subject)) && (!path || pathFits(path, project.nameOf(file))) &&
    (query === undefined || (typeof query === "string" ? subject.query === query : subject.query.search(query) >= 0)) &&
    (!content || readFileSync(file, "utf8").search(content) >= 0);
}

/** A glob without a slash is for the file's own name. */
function pathFits(pattern: Pattern, name: string): boolean {
  if (typeof pattern !== "string") return name.search(pattern) >= 0;
  return new RegExp(globSource(pattern.replace(/^\.\//, ""))).test(pattern.includes("/") ? name : basename(name));
}

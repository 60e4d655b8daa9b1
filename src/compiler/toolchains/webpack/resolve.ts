/**
 * Webpack's say in what an import means: aliases, fallbacks, externals, and the plugins that ignore or replace one.
 * @module
 */
import { isAbsolute, resolve } from "node:path";
import type { OnResolveArgs, OnResolveResult, PluginBuild } from "esbuild";
import { escapeRegExp } from "../../base/glob.ts";
import { isOwnFile } from "../../base/paths.ts";
import { Problem } from "../../base/problem.ts";
import type { Side } from "../../base/side.ts";
import type { Effects } from "../../project/toolchains.ts";
import type { Aliases, WebpackConfig } from "../../project/webpack-types.ts";
import { noExternal } from "./base-config.ts";

/** One alias or fallback. */
export interface Alias {
  name: string;
  /** Whether it leaves `name/...` alone. */
  exact: boolean;
  targets: (string | false)[];
}

/** The modules that are always Skerry's own. */
export const OURS = /^(react|react-dom|react-is|preact|next|skerry|styled-jsx)(\/|$)/;
/** The namespace of modules whose path is their code. */
const CODE = "webpack";

/** Aliases in either of webpack's forms, as a list. */
export function listAliases(aliases: Aliases = {}): Alias[] {
  const entries = Array.isArray(aliases)
    ? aliases.map(({ name, alias, onlyModule }) => [onlyModule ? `${name}$` : name, alias] as const)
    : Object.entries(aliases);
  return entries.filter(([, target]) => target !== undefined).map(([key, target]) => ({
    name: key.replace(/\/\*$|\$$/, ""),
    exact: key.endsWith("$"),
    targets: [target].flat().map((path) => path && path.replace(/[\\/]\*$/, "")),
  }));
}

/** What the first alias that fits makes of a specifier. As in webpack, none applies to its own result. */
export function aliased(aliases: Alias[], path: string): (string | false)[] | undefined {
  const isUnder = (name: string | false) => path === name || path.startsWith(`${name}/`);
  const alias = aliases.find(({ name, exact, targets }) =>
    (exact ? path === name : isUnder(name)) && !targets.some(isUnder)
  );
  return alias?.targets.map((target) => target && target + path.slice(alias.name.length));
}

/** Adds the hooks that this config needs, and no others. */
export function addResolvers(build: PluginBuild, side: Side, config: WebpackConfig, effects: Effects): void {
  const aliases = listAliases(config.resolve.alias).filter(({ name }) => !OURS.test(name));
  const emptied = Object.entries(config.node || {}).filter(([, how]) => how === "empty" || how === "mock");
  const fallbacks = listAliases({ ...Object.fromEntries(emptied.map(([name]) => [name, false as const])) })
    .concat(listAliases(config.resolve.fallback));
  const externals = [config.externals ?? []].flat(Infinity).filter((external) => external && external !== noExternal);
  const probing = { probing: true };
  const moduleOf = (code: string): OnResolveResult => ({ path: code, namespace: CODE });
  const isApps = ({ pluginData, importer, namespace, kind }: OnResolveArgs) =>
    !pluginData && namespace !== CODE && kind !== "entry-point" && !isOwnFile(importer);

  async function firstOf(targets: (string | false)[], { resolveDir, kind, importer }: OnResolveArgs) {
    let found: OnResolveResult | undefined;
    for (const target of targets) {
      found = target === false
        ? moduleOf("module.exports = {};")
        : await build.resolve(target, { resolveDir, kind, importer });
      if (!found.errors?.length) break;
    }
    return found;
  }

  build.onLoad({ filter: /./, namespace: CODE }, ({ path }) => ({ contents: path }));
  build.onResolve({ filter: /./, namespace: CODE }, ({ path }) => ({ path, external: true }));
  if (externals.length || effects.ignores.length || effects.replacements.length) {
    build.onResolve({ filter: /./ }, async (args) => {
      const { path, resolveDir } = args;
      if (!isApps(args) || OURS.test(path) || isOwnFile(path) || !isAbsolute(args.importer)) return;
      if (effects.ignores.some((isIgnored) => isIgnored(path, resolveDir))) {
        const message = JSON.stringify(`Cannot find module '${path}'`);
        return moduleOf(
          `module.exports = {}; throw Object.assign(new Error(${message}), { code: "MODULE_NOT_FOUND" });`,
        );
      }
      const replacement = replaced(effects, args);
      if (replacement !== path) return firstOf([replacement], args);
      const external = await externalOf(externals, args);
      return external ? moduleOf(externalCode(external, path, side)) : undefined;
    });
  }
  build.onResolve({ filter: filterOf(aliases) }, (args) => {
    const targets = isApps(args) && aliased(aliases, args.path);
    if (targets) refuseLoop(aliases, args.path);
    return targets ? firstOf(targets, args) : undefined;
  });
  build.onResolve({ filter: filterOf(fallbacks) }, async (args) => {
    const { path, resolveDir, kind, importer } = args;
    const targets = isApps(args) && aliased(fallbacks, path.replace(/^node:/, ""));
    if (!targets) return;
    const found = await build.resolve(path, { resolveDir, kind, importer, pluginData: probing });
    // A built-in module that a browser lacks comes back as an external.
    return found.errors.length || (found.external && side === "browser") ? firstOf(targets, args) : undefined;
  });
}

function filterOf(aliases: Alias[]): RegExp {
  const names = aliases.map(({ name }) => escapeRegExp(name));
  return new RegExp(names.length ? `^(node:)?(${names.join("|")})(/|$)` : "^$");
}

function refuseLoop(aliases: Alias[], start: string): void {
  let path: string | false | undefined = start;
  for (let steps = 0; path; steps++) {
    if (steps > aliases.length) throw new Problem(`webpack's aliases for "${start}" lead in a circle.\nRemove one.`);
    path = aliased(aliases, path)?.[0];
  }
}

function replaced({ replacements }: Effects, { path, resolveDir }: OnResolveArgs): string {
  const request = { request: path, context: resolveDir };
  const spellings = path.startsWith(".") ? ["", ".js", ".ts"].map((ending) => resolve(resolveDir, path) + ending) : [];
  for (const [pattern, replacement] of replacements) {
    if (![request.request, ...spellings].some((text) => text.search(pattern) >= 0)) continue;
    if (typeof replacement === "string") request.request = replacement;
    else replacement(request);
  }
  return request.request;
}

async function externalOf(externals: unknown[], { path: request, resolveDir: context, importer }: OnResolveArgs) {
  for (const external of externals) {
    let value: unknown;
    if (typeof external === "string") value = external === request || undefined;
    else if (external instanceof RegExp) value = request.search(external) >= 0 || undefined;
    else if (typeof external !== "function") {
      value = Object.hasOwn(external!, request) ? Reflect.get(external!, request) : undefined;
    } else {
      value = await new Promise((resolve, reject) => {
        const done = (error: unknown, result: unknown) => error ? reject(error) : resolve(result);
        const details = { context, request, contextInfo: { issuer: importer } };
        const returned = external.length === 3 ? external(context, request, done) : external(details, done);
        if (external.length < 2) resolve(returned);
        else returned?.then?.(resolve, reject);
      });
    }
    if (value !== undefined) return value;
  }
}

function externalCode(value: unknown, request: string, side: Side): string {
  const byType = value as { commonjs2?: string; commonjs?: string; root?: string };
  const named = side === "server" ? byType.commonjs2 ?? byType.commonjs : byType.root;
  const [first, ...path] = [value === true ? request : named ?? value].flat().map(String);
  const [, type = side === "server" ? "commonjs" : "var", name] = /^(?:([a-z\d-]+) )?(.*)/s.exec(first)!;
  const isCode = type === "var" && !/^[\w@][\w.]*[-/:][\w./-]*$/.test(name);
  const root = /commonjs|module|import/.test(type)
    ? `require(${JSON.stringify(name)})`
    : isCode
    ? `(${name})`
    : `globalThis[${JSON.stringify(name)}]`;
  return `module.exports = ${root}${path.map((key) => `[${JSON.stringify(key)}]`).join("")};`;
}

/**
 * Finds which of `module.rules` apply to a file, and leaves out the loaders whose work Skerry does itself.
 * @module
 */
import { join } from "node:path";
import type { Project } from "../../project/project.ts";
import type { Chain } from "../../project/toolchains.ts";
import type { Condition, LoaderUse, Rule, Use, WebpackConfig } from "../../project/webpack-types.ts";
import { STYLESHEET } from "../../styles/source.ts";

/** A file as it was imported. */
interface Request {
  file: string;
  query?: string;
  issuer?: string;
}

const COMPILES =
  /^((next-)?(babel|swc)|(awesome-typescript|ts|esbuild|cache|thread|source-map|eslint|next-image)-loader$|hot-self)/;
const STYLES =
  /^(((next-|isomorphic-)?style|(fast-)?(css|sass)|postcss|less|stylus|resolve-url|extracted|ignore|null)-loader|(mini-css-extract|extract-css-chunks-webpack|extract-text-webpack)-plugin)$/;

const CODE = /\.[cm]?[jt]sx?$/;

/** The first loader of each built-in rule for stylesheets. */
export const EXTRACT_LOADER = "next/dist/compiled/mini-css-extract-plugin/loader.js";

/** A loader's package, also when it is given by path. */
export function nameOf({ loader }: LoaderUse): string {
  const path = loader.replaceAll("\\", "/").replace(
    /^(.*\/node_modules\/)?(next\/dist\/(compiled|.*\/loaders)\/)?/,
    "",
  );
  return /^(@[^/]+\/)?[^/.:][^/:]*(?=\/|$)/.exec(path)?.[0] ?? path;
}

/** Whether a loader is `defaultLoaders.babel`. */
export function isNextCompiler(use: LoaderUse): boolean {
  return /^next-(babel|swc)-loader$/.test(nameOf(use));
}

const entries = new WeakMap<Project["files"], Set<string | undefined>>();

/** The files that Next.js makes entries of, and that therefore have no issuer. */
export function entriesOf({ files }: Project): Set<string | undefined> {
  const { pages, apis, app, document, middleware } = files;
  if (!entries.has(files)) {
    entries.set(files, new Set([...Object.values(pages), ...Object.values(apis), app, document, middleware]));
  }
  return entries.get(files)!;
}

/** Stand for whatever imports any other file. That is always code, since stylesheets find their own files. */
export function usualIssuers({ files }: Project): string[] {
  return ["js", "jsx", "ts", "tsx"].map((extension) => join(files.folder, `_app.${extension}`));
}

/** Whether a rule is the base config's own for stylesheets or images. */
export function isBuiltIn(rule: Rule): boolean {
  return isForStyles(rule) || rule?.loader === "next-image-loader";
}

function isForStyles(rule: Rule): boolean {
  return !!rule?.oneOf?.some(({ use }) => loadersOf(use)[0]?.loader === EXTRACT_LOADER);
}

/** The loaders that the rules give a file, or nothing when it needs none. */
export function chainFor(project: Project, rules: Rule[], request: Request): Chain | undefined {
  return reduced(project, request.file, wholeChain(project, rules, request));
}

/**
 * The loaders that make the CSS of an imported stylesheet, if it has any of the app's own. `isNamed` says that `file`
 * is only a name for what they give.
 */
export function makingCss(
  { module: { rules } }: WebpackConfig,
  { project, inline, isNamed, ...request }: Request & { project: Project; inline: LoaderUse[]; isNamed: boolean },
): LoaderUse[] | undefined {
  const all = [...wholeChain(project, rules, request).loaders, ...inline];
  const own = all.filter((use) => !STYLES.test(nameOf(use)) && !COMPILES.test(nameOf(use)));
  return isNamed || own.length && STYLES.test(nameOf(all[0])) ? own : undefined;
}

function wholeChain(project: Project, rules: Rule[], { file, query = "", issuer }: Request): Chain {
  const stages = { post: [] as LoaderUse[], normal: [] as LoaderUse[], pre: [] as LoaderUse[] };
  const chain: Chain = { loaders: [] };
  const issuers = issuer ? [issuer] : entriesOf(project).has(file) ? [""] : usualIssuers(project);
  function apply(rule: Rule): boolean {
    if (!rule || typeof rule !== "object") return false;
    const { test, include, exclude, resource, resourceQuery, issuer, issuerLayer, dependency } = rule;
    const applies = holds({ test, include, exclude }, file) && holds(resource, file) && holds(resourceQuery, query) &&
      holds(dependency, "esm") && holds(issuerLayer, "") && issuers.some((name) => holds(issuer, name));
    if (!applies) return false;
    const info = { resource: file, realResource: file, resourceQuery: query, issuer: issuers[0] };
    const options = rule.options ?? rule.query;
    const own = typeof rule.loader === "string" && options ? { loader: rule.loader, options } : rule.loader;
    stages[rule.enforce ?? "normal"].push(...loadersOf([own, rule.loaders, rule.use], info));
    if (rule.type) chain.type = rule.type.startsWith("javascript") ? undefined : rule.type;
    chain.maxSize = rule.parser?.dataUrlCondition?.maxSize ?? chain.maxSize;
    rule.rules?.forEach(apply);
    rule.oneOf?.some(apply);
    return true;
  }
  // As in Next.js, a rule of the app's for a stylesheet turns the built-in ones off.
  const own = STYLESHEET.test(file) ? rules.filter((rule) => !isForStyles(rule)) : [];
  own.forEach(apply);
  if (!chain.type && !Object.values(stages).flat().length) rules.forEach(apply);
  return { ...chain, loaders: Object.values(stages).flat() };
}

/** The chain less what Skerry does itself, or nothing if that is all of it. */
export function reduced(project: Project, file: string, chain: Chain): Chain | undefined {
  // Those before Next's own compiling loader in the list run after it, and expect its output.
  const compiling = chain.loaders.findLastIndex(isNextCompiler);
  const isAwaited = CODE.test(file) && !chain.type &&
    chain.loaders.some((use, at) => at < compiling && !COMPILES.test(nameOf(use)));
  const loaders = chain.loaders.filter((use, at) => {
    if (!COMPILES.test(nameOf(use)) || (isAwaited && at === compiling)) return true;
    if (typeof use.options === "object" && [use.options.plugins ?? []].flat().length) {
      project.warn(`the plugins that webpack() gives to ${nameOf(use)} do not run. List them in .babelrc instead.`);
    }
  });
  const isAsset = !!chain.type?.startsWith("asset");
  if (STYLESHEET.test(file) && !isAsset && !chain.as && loaders.length && STYLES.test(nameOf(loaders[0]))) {
    for (const name of loaders.map(nameOf).filter((name) => !STYLES.test(name))) {
      project.warn(`webpack() sends stylesheets through "${name}", which does not run: Skerry compiles those itself.`);
    }
    return;
  }
  return loaders.length || isAsset || (chain.type === "json" && !file.endsWith(".json"))
    ? { ...chain, loaders }
    : undefined;
}

/** The loaders in any of the forms that a rule or an import may give them in. */
export function loadersOf(use: Use, info: object = {}): LoaderUse[] {
  if (!use) return [];
  if (typeof use === "function") return loadersOf(use(info), info);
  if (Array.isArray(use)) return use.flatMap((item) => loadersOf(item, info));
  if (typeof use === "object") return use.options ? [use] : loadersOf(use.loader);
  return use.split("!").filter(Boolean).map((text) => {
    const [loader, options] = text.split(/\?(.*)/);
    return { loader, options };
  });
}

/** Whether a value meets a condition. */
export function holds(condition: Condition | undefined, value: string): boolean {
  if (condition === undefined || condition === null) return true;
  if (typeof condition === "string") return condition ? value.startsWith(condition) : !value;
  if (typeof condition === "function") return !!condition(value);
  if (condition instanceof RegExp) return value.search(condition) >= 0;
  if (Array.isArray(condition)) return condition.some((item) => !!item && holds(item, value));
  const { and = [], or, not, test, include, exclude } = condition;
  return [...and, or, test, include].every((item) => holds(item, value)) &&
    [not, exclude].every((item) => !item || !holds(item, value));
}

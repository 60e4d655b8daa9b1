/**
 * What code takes from webpack: `require.context`, an `import()` or `require` of a path with a variable in it, and a
 * few smaller names. Each context becomes a table of ordinary imports.
 * @module
 */
import { readdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { CallExpression, Node } from "oxc-parser";
import { isAsset } from "../../assets/media.ts";
import { isFolder } from "../../base/disk.ts";
import { ownFile } from "../../base/paths.ts";
import { createResolver } from "../../base/tools.ts";
import { tsconfigFileOf } from "../../project/tsconfig.ts";
import { problemAt, replaceRange, type Rewriting } from "../../source/module.ts";
import { freeReferences } from "../../source/scope.ts";
import { nameIn, walk } from "../../source/walk.ts";

/** The files under a specifier that ends in a slash. */
interface Context {
  prefix: string;
  deep: boolean;
  /** Tested against each `./name`. */
  pattern: RegExp;
  lazy: boolean;
}

const text = JSON.stringify;
const OPTIONAL_ENDING = /(\/index)?\.([cm]?[jt]sx?|json)$/;
const LOADABLE = /\.([cm]?[jt]sx?|json|mdx|css|pcss|scss|sass|less|styl)$/;

/** Rewrites every such use in the module. */
export function expandContexts(module: Rewriting): void {
  const { program, source, edit, side } = module;
  const tables: string[] = [];

  /** The expression for a context, or nothing if its folder cannot be found. */
  function contextOf(context: Context): string | undefined {
    const rows = rowsOf(module, context);
    if (!rows) return;
    const name = `__context${tables.length}`;
    // A declaration is hoisted, and is cut from browser code with the data function that alone uses it.
    tables.push(`function ${name}() { return __createContext(${text(context.prefix)}, [${rows}], ${context.lazy}); }`);
    return `${name}()`;
  }

  function expandPattern(call: Node, argument: Node | undefined, lazy: boolean): void {
    if (!argument) return;
    const comments = source.slice(call.start, argument.start);
    if (/webpackIgnore:\s*true/.test(comments)) {
      return void edit.prependRight(argument.start, "String(").appendLeft(argument.end, ")");
    }
    const parts = fixedParts(argument);
    const cut = parts[0].lastIndexOf("/") + 1;
    if (parts.length < 2 || !cut || /^(\/|\w+:)|!/.test(parts[0]) || /[?!]/.test(parts.at(-1)!)) return;
    const wanted = [`./${parts[0].slice(cut)}`, ...parts.slice(1)].map((part) => part.replace(/[^\w/]/g, "\\$&"));
    const only = /webpackInclude:\s*\/(.+?)\/\w*\s*(,|\*\/)/.exec(comments)?.[1];
    const except = /webpackExclude:\s*\/(.+?)\/\w*\s*(,|\*\/)/.exec(comments)?.[1];
    const filters = (only ? `(?=.*(?:${only}))` : "") + (except ? `(?!.*(?:${except}))` : "");
    const pattern = new RegExp(`^${filters}${wanted.join(".*")}$`);
    const context = contextOf({ prefix: parts[0].slice(0, cut), deep: true, pattern, lazy });
    if (context) replaceRange(module, { start: call.start, end: argument.start }, `${context}.request(`);
  }

  function expandCall(call: CallExpression, method: string): void {
    const [first, second, third, fourth] = call.arguments;
    if (method === "resolveWeak") return replaceRange(module, call.callee, "String");
    if (method === "ensure") return replaceRange(module, call.callee, "((_, run) => Promise.resolve().then(run))");
    if (method !== "context") return;
    const [folder, ...rest] = first ? fixedParts(first) : [];
    const regex = third && "regex" in third ? third.regex : undefined;
    if (!folder || rest.length || (second && second.type !== "Literal") || (third && !regex)) {
      throw problemAt(module, call, "require.context is read at build time.\nWrite its arguments out as literals.");
    }
    const context = contextOf({
      prefix: folder.replace(/\/?$/, "/"),
      deep: !second || !!second.value,
      pattern: regex ? new RegExp(regex.pattern, regex.flags) : /^/,
      lazy: /^(lazy|eager)/.test(fourth ? nameIn(fourth) ?? "" : ""),
    });
    if (!context) {
      throw problemAt(module, first, `cannot find the folder "${folder}".\nCorrect the path, or create it.`);
    }
    replaceRange(module, call, context);
  }

  walk(program, (node) => void (node.type === "ImportExpression" && expandPattern(node, node.source, true)));
  for (const { name, node, parents: [parent, above] } of freeReferences(program)) {
    const member = parent.type === "MemberExpression" && parent.object === node ? nameIn(parent.property) : undefined;
    if (name === "module" && member === "hot") replaceRange(module, parent, "undefined");
    if (name === "__non_webpack_require__") {
      replaceRange(module, node, side === "server" ? "[require][0]" : "self.require");
    }
    if (name !== "require") continue;
    if (parent.type === "CallExpression" && parent.callee === node) expandPattern(parent, parent.arguments[0], false);
    else if (member && above.type === "CallExpression" && above.callee === parent) expandCall(above, member);
  }
  if (!tables.length) return;
  edit.append(`\nimport { createContext as __createContext } from ${text(ownFile("page/legacy/module-context.ts"))};`);
  edit.append(`\n${tables.join("\n")}`);
}

/** The fixed texts between the variables of a template or a sum. */
function fixedParts(node: Node): string[] {
  if (node.type === "Literal" && typeof node.value === "string") return [node.value];
  if (node.type === "TemplateLiteral") return node.quasis.map(({ value }) => value.cooked ?? "");
  if (node.type !== "BinaryExpression" || node.operator !== "+") return ["", ""];
  const [left, right] = [fixedParts(node.left), fixedParts(node.right)];
  return [...left.slice(0, -1), left.at(-1) + right[0], ...right.slice(1)];
}

function rowsOf(module: Rewriting, { prefix, deep, pattern, lazy }: Context): string[] | undefined {
  const { project, side } = module;
  const folder = folderOf(module, prefix);
  if (!folder) return;
  module.folders.push(folder);
  const takesMarkdown = project.config.pageExtensions.includes("md");
  return filesIn(folder, deep).flatMap((name) => {
    const file = join(folder, name);
    const spellings = [name, name.replace(OPTIONAL_ENDING, "$1"), name.replace(OPTIONAL_ENDING, "")];
    const keys = [...new Set(spellings)].map((path) => `./${path}`).filter((key) => key.search(pattern) >= 0);
    if (!keys.length || file === module.file) return [];
    const loadable = LOADABLE.test(name) || isAsset(name) || (takesMarkdown && name.endsWith(".md")) ||
      project.webpack?.[side].chainFor(file);
    // Apps also list files only for their names, so one that nothing can load is an error only when it is asked for.
    return `[${text(keys)}${loadable ? `, () => ${lazy ? "import" : "require"}(${text(prefix + name)})` : ""}]`;
  });
}

function folderOf({ project, file, side }: Rewriting, prefix: string): string | undefined {
  const webpack = project.webpack?.[side];
  const path = webpack?.alias(prefix) ?? prefix;
  if (path.startsWith(".") || resolve(path) === resolve(dirname(file), path)) {
    return [resolve(dirname(file), path)].find(isFolder);
  }
  const configFile = tsconfigFileOf(project);
  const modules = webpack?.config.resolve.modules?.map((name) =>
    name === "node_modules" ? name : resolve(project.root, name)
  );
  const resolver = createResolver({
    resolveToContext: true,
    exportsFields: [],
    ...modules && { modules },
    ...configFile && { tsconfig: { configFile } },
  });
  return [path, `${path}.`, path.slice(0, -1)].map((request) => resolver.sync(dirname(file), request).path)
    .find((found) => found && isFolder(found));
}

function filesIn(folder: string, deep: boolean): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (/^(\.|node_modules$)|\.d\.[cm]?ts$/.test(entry.name)) return [];
    if (!entry.isDirectory()) return entry.name;
    return deep ? filesIn(join(folder, entry.name), deep).map((name) => `${entry.name}/${name}`) : [];
  }).sort();
}

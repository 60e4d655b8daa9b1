/**
 * Webpack lets a file import a name that its module does not export, and gives `undefined`. esbuild refuses, so such
 * imports are taken out and the build is tried again.
 * @module
 */
import { isAbsolute, resolve } from "node:path";
import type { Message, OnLoadArgs, OnLoadResult, Plugin } from "esbuild";
import MagicString from "magic-string";
import type { Node } from "oxc-parser";
import { languageOf, parseModule } from "../parse.ts";
import { isInPackage, isOwnFile } from "../paths.ts";
import type { Project } from "../project.ts";
import { readText } from "../text.ts";
import { importClause } from "../transforms/imports.ts";
import { nameIn } from "../transforms/walk.ts";

interface Missing {
  name: string;
  line: number;
}

/** The plugins, changed so that these errors go away, or nothing if they are not all of this kind. */
export function forgiving(project: Project, plugins: Plugin[], errors: Message[]): Plugin[] | undefined {
  const byFile = new Map<string, Missing[]>();
  const warnings = [];
  for (const { text, location } of errors) {
    const [, from, name] = /^No matching export in "(.+)" for import "(.+)"$/.exec(text) ?? [];
    if (!name || !location || (/^[\w-]{2,}:/.test(location.file) && !isAbsolute(location.file))) return;
    const file = resolve(project.root, location.file);
    if (isOwnFile(file)) return;
    byFile.set(file, [...byFile.get(file) ?? [], { name, line: location.line }]);
    const exporter = isOwnFile(resolve(project.root, from)) ? /["']([^"']+)["']/.exec(location.lineText)?.[1] : from;
    const place = isInPackage(file) ? location.file : `${location.file}:${location.line}`;
    warnings.push(`${place}: ${exporter ?? "the module"} has no export "${name}", so it is undefined here.`);
  }
  warnings.forEach(project.warn);

  function mend({ path, namespace }: OnLoadArgs, loaded?: OnLoadResult | null): OnLoadResult | undefined {
    const missing = namespace === "file" && byFile.get(path);
    if (!missing) return loaded ?? undefined;
    const source = String(loaded?.contents ?? readText(path));
    return { loader: languageOf(path), ...loaded, contents: withoutImports(project, path, source, missing) };
  }
  const wrapped = plugins.map(({ name, setup }): Plugin => ({
    name,
    setup: (build) =>
      setup({
        ...build,
        onLoad: (options, load) =>
          build.onLoad(options, async (args) => {
            const loaded = await load(args);
            return loaded?.contents === undefined ? loaded : mend(args, loaded);
          }),
      }),
  }));
  return [...wrapped, { name: "missing-exports", setup: (build) => build.onLoad({ filter: /\.[cm]?[jt]sx?$/ }, mend) }];
}

function withoutImports(project: Project, file: string, source: string, missing: Missing[]): string {
  const edit = new MagicString(source);
  const lineOf = (node: Node) => source.slice(0, node.start).split("\n").length;
  const isMissing = (node: Node, name?: string) =>
    missing.some((item) => item.name === name && item.line === lineOf(node));
  for (const statement of parseModule(file, project.nameOf(file), source).program.body) {
    if (statement.type !== "ImportDeclaration" && statement.type !== "ExportNamedDeclaration") continue;
    if (!statement.source) continue;
    const kept: Node[] = [];
    let declared = "";
    for (const item of statement.specifiers) {
      const name = item.type === "ImportDefaultSpecifier"
        ? "default"
        : nameIn("imported" in item ? item.imported : item.local);
      const local = `__missing${item.start}`;
      if (!isMissing(item, name)) kept.push(item);
      else if (item.type !== "ExportSpecifier") declared += `var ${item.local.name}; `;
      else declared += `var ${local}; export { ${local} as ${source.slice(item.exported.start, item.exported.end)} }; `;
    }
    if (!declared) continue;
    const head = statement.type === "ImportDeclaration"
      ? importClause(kept, source)
      : `export { ${kept.map(({ start, end }) => source.slice(start, end))} } from `;
    const breaks = source.slice(statement.start, statement.source.start).replace(/[^\n]+/g, "");
    edit.update(statement.start, statement.source.start, declared + head + breaks);
  }
  return edit.toString();
}

/**
 * Mistakes that webpack lets pass and esbuild refuses. An app that has one on a path that is never taken builds under
 * Next.js, so the file is mended, with a warning, and the build is tried again.
 * @module
 */
import { isAbsolute, resolve } from "node:path";
import type { Message, OnLoadArgs, OnLoadResult, Plugin } from "esbuild";
import { languageOf, parseModule } from "../source/parse.ts";
import { isInPackage, isOwnFile } from "../base/paths.ts";
import type { Project } from "../project/project.ts";
import { readText } from "../base/text.ts";
import type { ParsedModule } from "../source/module.ts";
import { walk } from "../source/walk.ts";
import { withoutImport } from "./missing-exports.ts";

interface Remedy {
  warning: string;
  apply(module: ParsedModule): string;
}

/** The plugins, changed so that these errors go away, or nothing if one of them has no remedy. */
export function tolerating(project: Project, plugins: Plugin[], errors: Message[]): Plugin[] | undefined {
  const byFile = new Map<string, Remedy[]>();
  const warnings = [];
  for (const error of errors) {
    const { location } = error;
    const remedy = remedyFor(error, project);
    if (!remedy || !location || (/^[\w-]{2,}:/.test(location.file) && !isAbsolute(location.file))) return;
    const file = resolve(project.root, location.file);
    if (isOwnFile(file)) return;
    byFile.set(file, [...byFile.get(file) ?? [], remedy]);
    warnings.push(`${isInPackage(file) ? location.file : `${location.file}:${location.line}`}: ${remedy.warning}`);
  }
  warnings.forEach(project.warn);

  function mend({ path, namespace }: OnLoadArgs, loaded?: OnLoadResult | null): OnLoadResult | undefined {
    const remedies = namespace === "file" && byFile.get(path);
    if (!remedies) return loaded ?? undefined;
    let contents = String(loaded?.contents ?? readText(path));
    for (const { apply } of remedies) contents = apply(parseModule(path, project.nameOf(path), contents));
    return { loader: languageOf(path), ...loaded, contents };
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
  return [...wrapped, { name: "tolerating", setup: (build) => build.onLoad({ filter: /\.[cm]?[jt]sx?$/ }, mend) }];
}

function remedyFor({ text, location, notes }: Message, { root }: Project): Remedy | undefined {
  const [, from, name] = /^No matching export in "(.+)" for import "(.+)"$/.exec(text) ?? [];
  if (name && location) {
    const exporter = isOwnFile(resolve(root, from)) ? /["']([^"']+)["']/.exec(location.lineText)?.[1] : from;
    return {
      warning: `${exporter ?? "the module"} has no export "${name}", so it is undefined here.`,
      apply: (module) => withoutImport(module, name, location.line),
    };
  }
  const constant = /^Cannot assign to "(.+)" because it is a constant$/.exec(text)?.[1];
  const line = notes[0]?.location?.line;
  if (!constant || !line) return;
  return {
    warning: `the constant "${constant}" is assigned to. Declare it with let.`,
    apply: (module) => withLet(module, line),
  };
}

/** The source with `let` for each `const` whose names reach into a line. */
function withLet({ source, program }: ParsedModule, line: number): string {
  const lineAt = (offset: number) => source.slice(0, offset).split("\n").length;
  let result = source;
  walk(program, (node) => {
    if (node.type !== "VariableDeclaration" || node.kind !== "const") return;
    if (!node.declarations.some(({ id }) => lineAt(id.start) <= line && line <= lineAt(id.end))) return;
    result = result.slice(0, node.start) + result.slice(node.start).replace("const", "let  ");
  });
  return result;
}

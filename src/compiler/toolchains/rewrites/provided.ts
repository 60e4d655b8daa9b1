/**
 * Names that a file uses without importing them: `React` in an old app, and those of webpack's `ProvidePlugin`.
 * @module
 */
import { readFileSync } from "node:fs";
import type { OnLoadResult } from "esbuild";
import MagicString from "magic-string";
import { isOwnFile } from "../../base/paths.ts";
import type { Project } from "../../project/project.ts";
import type { Rewriting, SourceModule } from "../../source/module.ts";
import { parseModule } from "../../source/parse.ts";
import { declaredNames, freeReferences } from "../../source/scope.ts";

type Provided = Record<string, string[]>;

const text = JSON.stringify;

/** Gives a file of the app its missing names, and `_app` or a page what `webpack()` added to the entry. */
export function provideGlobals(module: Rewriting): void {
  const { project: { config, files, webpack }, program, edit, file, side } = module;
  const { provided = {}, entries = [] } = webpack?.[side] ?? {};
  const { React, ...others } = provided;
  const lacksReact = !program.body.flatMap(declaredNames).includes("React") &&
    freeReferences(program).some(({ name }) => name === "React");
  if (lacksReact && (React || config.traits.suppliesReact)) edit.append('\nimport React from "react";');
  provide(module, others);
  const isFirst = files.app ? file === files.app : Object.values(files.pages).includes(file);
  if (isFirst) edit.prepend(entries.map((entry) => `import ${text(entry)};`).join(""));
}

/** The same for a file of a package, or nothing if it needs none. */
export function provideInPackage(project: Project, file: string, provided: Provided): OnLoadResult | undefined {
  // A module cannot be provided to itself.
  const wanted = Object.entries(provided).filter(([, [from]]) =>
    !file.replaceAll("\\", "/").includes(`/node_modules/${from.split("/")[0]}/`)
  );
  if (!wanted.length || !/\.[cm]?js$/.test(file) || isOwnFile(file)) return;
  const source = readFileSync(file, "utf8").replace(/^#!.*/, "");
  if (!wanted.some(([name]) => source.includes(name))) return;
  const edit = new MagicString(source);
  provide({ ...parseModule(file, project.nameOf(file), source), edit }, Object.fromEntries(wanted));
  return edit.hasChanged() ? { contents: edit.toString(), loader: "jsx" } : undefined;
}

function provide({ program, source, edit }: Pick<SourceModule, "program" | "source" | "edit">, provided: Provided) {
  const declared = new Set(program.body.flatMap(declaredNames));
  const used = new Map<string, string>();
  for (const { name, node, parents: [parent, above] } of freeReferences(program)) {
    if (declared.has(name)) continue;
    const member = parent.type === "MemberExpression" && parent.object === node &&
      source.slice(parent.start, parent.end);
    if (
      member && Object.hasOwn(provided, member) &&
      !("left" in above && above.left === parent && above.type === "AssignmentExpression")
    ) {
      used.set(member, `__provided_${member.replace(/\W/g, "_")}`);
      edit.update(parent.start, parent.end, used.get(member)!);
    } else if (Object.hasOwn(provided, name)) used.set(name, name);
  }
  // Directives such as "use strict" have to stay first.
  const start = program.body.find((statement) => !("directive" in statement && statement.directive))?.start ?? 0;
  for (const [key, local] of used) {
    const [from, ...path] = provided[key];
    edit.appendLeft(start, `;var ${local} = require(${text(from)})${path.map((part) => `[${text(part)}]`).join("")};`);
  }
}

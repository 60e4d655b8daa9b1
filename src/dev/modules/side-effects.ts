/**
 * A build drops an unused module of a package that declares it free of side effects, and with it whatever only that
 * module imports, such as server code behind a barrel file. In development such a module runs only when
 * one that runs uses its exports.
 * @module
 */
import { mayHaveEffects } from "../../compiler/base/side-effects.ts";
import { NARROWED } from "../../compiler/bundle/plugins/barrels.ts";
import type { Definition } from "../registry.ts";
import type { Module } from "./module.ts";

/** What the module exports, if running it can wait until one of those is read. */
export function deferredExports({ id, batch, origin, compiled }: Module): Definition["deferred"] {
  if (!batch || !compiled?.esm || compiled.waits) return;
  if (origin.namespace === "file" ? mayHaveEffects(origin.path) : !id.startsWith(NARROWED)) return;
  const table = /^__export\(\w+, \{\n([^]*?)^\}\);/m.exec(compiled.code)?.[1] ?? "";
  return {
    names: [...table.matchAll(/^ {2}(".*"|[^\s:]+): /gm)].map(([, name]) => name[0] === '"' ? JSON.parse(name) : name),
    stars: [...compiled.code.matchAll(/^__reExport\(\w+, require\((".*")\)/gm)].map(([, text]) => JSON.parse(text)),
  };
}

/** By specifier, the imports that the module's own code uses, as opposed to those that it only exports again. */
export function usedImports({ compiled }: Module): Definition["uses"] {
  if (!compiled?.esm) return;
  const code = compiled.code.replace(/^__export\(\w+, \{\n[^]*?^\}\);/m, "");
  const imports = code.matchAll(/^var ([\w$]+) = (?:__toESM\()?require\((".*")\)/gm);
  const specifiers = new Map([...imports].map(([, local, text]) => [local, JSON.parse(text) as string]));
  const uses: Record<string, string[]> = Object.create(null);
  for (const [, local, name] of specifiers.size ? code.matchAll(/(?<![\w$])([\w$]+)\.(?=([\w$]+))/g) : []) {
    const names = specifiers.has(local) ? uses[specifiers.get(local)!] ??= [] : undefined;
    if (names && !names.includes(name)) names.push(name);
  }
  return uses;
}

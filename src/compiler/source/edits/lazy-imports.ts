/**
 * Gives each `import()` an id, by which the server links its CSS and the browser loads it ahead of hydration.
 * @module
 */
import type { CallExpression, ImportExpression, Node } from "oxc-parser";
import { shortHash } from "../../base/hash.ts";
import { ownFile } from "../../base/paths.ts";
import { importsOf } from "../imports.ts";
import { replaceRange, type SourceModule } from "../module.ts";
import { nameIn, unwrap, walk } from "../walk.ts";

/** The id of the `import()` of `specifier` in the file with this name. */
export function lazyId(importer: string, specifier: string): string {
  return shortHash(`${importer}\0${specifier}`, 6);
}

/** Wraps each `import()`, and passes its id to the `dynamic()` or `lazy()` around it. */
export function lazyImports(module: SourceModule, cut: Set<Node>): void {
  const { program, edit, name, side } = module;
  const imports = importsOf(program);
  let wrapped = false;

  function calleeOf({ callee }: CallExpression): "dynamic" | "lazy" | undefined {
    const member = callee.type === "MemberExpression" ? callee : undefined;
    const imported = imports.get(nameIn(member?.object ?? callee) ?? "");
    const exported = member ? nameIn(member.property) : imported?.name;
    if (imported?.from === "next/dynamic" && exported === "default") return "dynamic";
    return imported?.from === "react" && exported === "lazy" ? "lazy" : undefined;
  }

  walk(program, (node) => {
    if (cut.has(node)) return false;
    if (node.type === "ImportExpression") {
      const specifier = specifierOf(node);
      if (specifier === undefined) return;
      edit.prependRight(node.start, `__lazyImport("${lazyId(name, specifier)}", `).appendLeft(node.end, ")");
      wrapped = true;
    }
    const kind = node.type === "CallExpression" && calleeOf(node);
    if (!kind || !node.arguments.length) return;
    const [first] = node.arguments;
    const inner = importsIn(first);
    if (kind === "dynamic" && side === "server" && node.arguments.some(turnsOffSsr)) {
      // The module may touch `window` as it loads, so the server's bundle must not hold it.
      for (const call of inner) {
        replaceRange(module, call, "Promise.resolve({})");
        cut = new Set([...cut, call]);
      }
      return;
    }
    // Before Next.js 10 a bare promise meant a loader.
    if (isPromiseOfImport(first)) edit.appendLeft(first.start, "() => ");
    const specifier = inner[0] && specifierOf(inner[0]);
    if (specifier === undefined) return;
    const gap = kind === "dynamic" && node.arguments.length === 1 ? ", undefined" : "";
    edit.prependRight(node.arguments.at(-1)!.end, `${gap}, "${lazyId(name, specifier)}"`);
  });
  if (wrapped) {
    edit.append(
      `\nimport { lazyImport as __lazyImport } from ${JSON.stringify(ownFile("page/dynamic/lazy-import.ts"))};`,
    );
  }
}

function specifierOf({ source }: ImportExpression): string | undefined {
  if (source.type === "TemplateLiteral" && !source.expressions.length) {
    return source.quasis[0].value.cooked ?? undefined;
  }
  return source.type === "Literal" && typeof source.value === "string" ? source.value : undefined;
}

function importsIn(root: Node): ImportExpression[] {
  const found: ImportExpression[] = [];
  walk(root, (node) => void (node.type === "ImportExpression" && found.push(node)));
  return found;
}

function isPromiseOfImport(node: Node): boolean {
  if (node.type === "CallExpression" && node.callee.type === "MemberExpression") {
    return isPromiseOfImport(node.callee.object);
  }
  return node.type === "ImportExpression";
}

function turnsOffSsr(argument: Node): boolean {
  const options = unwrap(argument);
  return options.type === "ObjectExpression" &&
    options.properties.some((property) =>
      property.type === "Property" && nameIn(property.key) === "ssr" && property.value.type === "Literal" &&
      property.value.value === false
    );
}

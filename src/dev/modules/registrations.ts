/**
 * Makes a module tell Fast Refresh about its components and hooks. The calls go after the module's own code, so they
 * disturb neither the other transforms nor the source map.
 * @module
 */
import type { Node } from "oxc-parser";
import type { ParsedModule } from "../../compiler/source/module.ts";
import { declaredNames } from "../../compiler/source/scope.ts";
import { nameIn, unwrap, walk } from "../../compiler/source/walk.ts";

const HOOK = /^use([A-Z0-9]|$)/;
const FUNCTION = /Function(Declaration|Expression)$/;
const WRAPPED = /^(CallExpression|TaggedTemplateExpression)$/;

/** The calls for a module, or nothing if it defines no component and no hook. */
export function registrations({ program, source }: ParsedModule): string {
  const declared = new Set(program.body.flatMap(declaredNames));
  // As in Next.js, this comment asks for fresh state on every edit.
  const reset = source.includes("@refresh reset");
  const calls: string[] = [];

  function register(name: string, node: Node, isDefault = false): void {
    const isHook = HOOK.test(name) && FUNCTION.test(node.type);
    const isComponent = (isDefault || /^[A-Z]/.test(name)) && (FUNCTION.test(node.type) || WRAPPED.test(node.type));
    if (!isHook && !isComponent) return;
    const { signature, hooks } = hooksIn(node, source);
    // Code that only the server needs has been cut, so the name may be gone.
    const value = name === "default" ? "null" : `typeof ${name} == "function" && ${name}`;
    const facts = JSON.stringify({ name, signature, reset, isHook });
    calls.push(`__refresh(${facts}, ${value}, () => [${hooks.filter((hook) => declared.has(hook))}]);`);
  }

  for (const statement of program.body) {
    const isDefault = statement.type === "ExportDefaultDeclaration";
    const node = isDefault || statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
    if (node?.type === "VariableDeclaration") {
      for (const { id, init } of node.declarations) {
        if (id.type === "Identifier" && init) register(id.name, unwrap(init));
      }
    } else if (node?.type === "FunctionDeclaration") register(node.id?.name ?? "default", node, isDefault);
    else if (node && isDefault) register("default", unwrap(node), true);
  }
  return calls.join("\n");
}

/** State survives an edit only if the same hooks are called in the same order, with the same initial state. */
function hooksIn(root: Node, source: string): { signature: string; hooks: string[] } {
  const text = (node?: Node | null) => node ? source.slice(node.start, node.end).replace(/\s+/g, "") : "";
  const targets = new Map<Node, Node>();
  const steps: string[] = [];
  const hooks: string[] = [];
  walk(root, (node) => {
    if (node.type === "VariableDeclarator" && node.init) targets.set(unwrap(node.init), node.id);
    if (node.type !== "CallExpression") return;
    const { callee } = node;
    const name = nameIn(callee.type === "MemberExpression" ? callee.property : callee) ?? "";
    if (!HOOK.test(name)) return;
    const initial = node.arguments[["useState", "useReducer"].indexOf(name)];
    steps.push(`${name}{${text(targets.get(node))}}(${text(initial)})`);
    if (callee.type === "Identifier") hooks.push(name);
  });
  return { signature: steps.join("\n"), hooks };
}

/**
 * How one module of the app uses what it imports and what it exports. A component can sleep only if it is never more
 * than a JSX tag.
 * @module
 */
import type { JSXElement, Node } from "oxc-parser";
import { isWhollyCut } from "../../source/edits/server-only.ts";
import { importsOf } from "../../source/imports.ts";
import type { ParsedModule } from "../../source/module.ts";
import { declaredNames, freeReferences, isFunction, isType, type Reference } from "../../source/scope.ts";
import { nameIn, unwrap } from "../../source/walk.ts";

/** One use of an export. */
export interface Use {
  /** Why this use needs the component itself. It completes "it ...". */
  fault?: string;
  /** Whether it is not the tag of an element, so that the export may be no component at all. */
  isValue?: boolean;
  /** Whether another component gets the element, and so may look at its type. */
  isShown?: boolean;
  /** Whether the code around it may look for its DOM as soon as it has been rendered. */
  isExpected?: boolean;
}

/** What a module takes from another. The name "*" stands for any. */
export interface Taken {
  specifier: string;
  name: string;
  uses: Use[];
  /** The names under which the module passes it on. */
  passedAs: string[];
}

/** A module's dealings with others. */
export interface Dealings {
  taken: Taken[];
  /** The specifiers of its `export *`. */
  stars: string[];
  /** What it defines and exports. `isPlain` is for a function with no statics, which tells a parent nothing. */
  defined: Map<string, { fault?: string; isPlain: boolean }>;
}

const LOOKS_INTO_DOM = /\b(querySelector|getElements?By)/;
const RENDERS_APART = /\b(renderTo[A-Z]\w+|createRoot|ReactDOM\.render)\(/;
const MAY_HOLD_REF = /\bref=|\{(props\.)?children\}/;

/** Reads the part of a module that reaches a browser. */
export function dealingsOf(module: ParsedModule, cut: Set<Node>, isApp: boolean): Dealings {
  const { program, source } = module;
  const dealings: Dealings = { taken: [], stars: [], defined: new Map() };
  const references = new Map<string, Reference[]>();
  const skip = (node: Node) => cut.has(node) || node.type === "ImportDeclaration" || ("source" in node && isFrom(node));
  for (const reference of freeReferences(program, skip)) {
    references.set(reference.name, [...references.get(reference.name) ?? [], reference]);
  }

  const imports = importsOf(program);
  for (const [local, { name, statement }] of imports) {
    const taken: Taken = { specifier: statement.source.value, name, uses: [], passedAs: [] };
    for (const reference of references.get(local) ?? []) {
      const exported = name !== "*" && exportedName(reference);
      if (exported) taken.passedAs.push(exported);
      else taken.uses.push(useOf(reference, { isApp, source }));
    }
    dealings.taken.push(taken);
  }

  const define = (exported: string, value: Node) => {
    const local = value.type === "Identifier" ? value.name : declaredNames(value)[0];
    if (!imports.has(local)) dealings.defined.set(exported, definitionOf(value, references.get(local) ?? []));
  };
  for (const statement of program.body) {
    if (isType(statement) || isWhollyCut(statement, cut)) continue;
    if (statement.type === "ImportDeclaration" && !statement.specifiers.length) {
      dealings.taken.push(whole(statement.source.value, "is imported for its side effects"));
    } else if (statement.type === "ExportAllDeclaration") {
      if (statement.exported) dealings.taken.push(whole(statement.source.value, "is part of a namespace"));
      else dealings.stars.push(statement.source.value);
    } else if (statement.type === "ExportDefaultDeclaration") define("default", unwrap(statement.declaration));
    else if (statement.type === "ExportNamedDeclaration") {
      for (const name of declaredNames(statement)) {
        dealings.defined.set(name, definitionOf(null, references.get(name)!));
      }
      for (const { local, exported, exportKind } of statement.specifiers) {
        if (exportKind === "type") continue;
        const specifier = statement.source?.value;
        if (!specifier) define(nameIn(exported)!, local);
        else dealings.taken.push({ specifier, name: nameIn(local)!, uses: [], passedAs: [nameIn(exported)!] });
      }
    }
  }
  return dealings;
}

function isFrom(node: Node): boolean {
  return (node.type === "ExportNamedDeclaration" || node.type === "ExportAllDeclaration") && !!node.source;
}

function whole(specifier: string, fault: string): Taken {
  return { specifier, name: "*", uses: [{ fault }], passedAs: [] };
}

function exportedName({ parents: [parent] }: Reference): string | undefined {
  if (parent.type === "ExportDefaultDeclaration") return "default";
  return parent.type === "ExportSpecifier" ? nameIn(parent.exported) : undefined;
}

/** `value` is what a default export gives, and `references` are those of its name, its declaration among them. */
function definitionOf(value: Node | null, references: Reference[] = []): { fault?: string; isPlain: boolean } {
  let isPlain = !value || value.type === "Identifier" || isPlainComponent(value);
  for (const reference of references) {
    const { node, parents: [parent, above] } = reference;
    if (parent.type === "JSXOpeningElement" || exportedName(reference)) continue;
    if ("id" in parent && parent.id === node) {
      isPlain &&= isPlainComponent(parent.type === "VariableDeclarator" ? parent.init : parent);
    } else if (parent.type === "MemberExpression" && above.type === "AssignmentExpression" && above.left === parent) {
      isPlain &&= nameIn(parent.property) === "propTypes";
    } else return { fault: "is used as a value in its own file", isPlain };
  }
  return { isPlain };
}

function isPlainComponent(value: Node | null): boolean {
  const node = value && unwrap(value);
  if (node?.type !== "CallExpression") return !!node && isFunction(node);
  return /^(memo|forwardRef)$/.test(
    nameIn(node.callee.type === "MemberExpression" ? node.callee.property : node.callee) ?? "",
  );
}

function useOf({ parents }: Reference, { isApp, source }: { isApp: boolean; source: string }): Use {
  const [parent, element, ...above] = parents;
  if (/MemberExpression$/.test(parent.type)) {
    return { fault: "has its statics read", isValue: !parent.type.startsWith("JSX") };
  }
  if (parent.type !== "JSXOpeningElement" || element.type !== "JSXElement") {
    return { fault: "is used as a value", isValue: true };
  }
  if (takesRef(element)) return { fault: "is given a ref" };
  if (isApp && element.children.length) return { fault: "surrounds every page" };
  if (RENDERS_APART.test(source)) return { fault: "may be rendered outside the page" };
  const isExpected = LOOKS_INTO_DOM.test(source) ||
    above.some((node) => node.type === "JSXElement" && takesRef(node)) ||
    MAY_HOLD_REF.test(source.slice(element.start, element.end));
  // It would appear only after the effect that expects it.
  const mayAppearLater = above.some(({ type }) => /^((Logical|Conditional|Call)Expression|IfStatement)$/.test(type));
  if (mayAppearLater && isExpected) return { fault: "may appear where its parent looks into the DOM" };
  return { isShown: reachesComponent(above), isExpected };
}

function takesRef({ openingElement }: JSXElement): boolean {
  return openingElement.attributes.some((attribute) =>
    attribute.type === "JSXAttribute" && attribute.name.type === "JSXIdentifier" &&
    /^ref$|Ref$/.test(attribute.name.name)
  );
}

/** Whether an element may end up in a component's props, rather than under a tag or as what a component returns. */
function reachesComponent(above: Node[]): boolean {
  for (const [at, node] of above.entries()) {
    if (node.type === "JSXElement") {
      const { name } = node.openingElement;
      return name.type !== "JSXIdentifier" || !/^[a-z]/.test(name.name);
    }
    if (isFunction(node)) {
      const owner = above[at + 1];
      const id = owner.type === "VariableDeclarator" ? owner.id : node.id;
      if (owner.type === "ExportDefaultDeclaration" || /^[A-Z]/.test(id && nameIn(id) || "")) return false;
      if (owner.type !== "CallExpression") return true;
    } else if (!PASSES_ON.test(node.type)) return true;
  }
  return true;
}

const PASSES_ON =
  /^(JSX(Fragment|ExpressionContainer)|(Logical|Conditional|Call|Chain|Array)Expression|(Return|Block|If)Statement)$/;

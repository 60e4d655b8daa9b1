/**
 * Compiles `<style jsx>` tags and the templates of `styled-jsx/css`.
 * @module
 */
import type { JSXElement, JSXFragment, JSXOpeningElement, Node, TemplateLiteral } from "oxc-parser";
import { shortHash } from "../base/hash.ts";
import { problemAt, type SourceModule } from "../source/module.ts";
import { eachChild, nameIn, unwrap, walk } from "../source/walk.ts";
import { hole, scopeCss } from "./scope.ts";

const RUNTIME = "__styledJsx";
/** Stands for the class until the page runs, when that depends on values. */
const DYNAMIC_SCOPE = "__jsx-style-dynamic-selector";

/** A style as code. Its class is known now if its CSS has no holes. */
interface CompiledStyle {
  code: string;
  className?: string;
}

/** What holds at a place in the tree. */
interface Surroundings {
  /** The classes that elements get here: known ones, and code for the others. */
  known: string[];
  computed: string[];
  /** The names that the nearest function binds. A capitalised tag of such a name is taken for an element. */
  locals?: () => Set<string>;
}

/** Gives the elements beside a `<style jsx>` its class, and puts the compiled CSS in its place. */
export function styledJsx(module: SourceModule): void {
  const { edit, program } = module;
  const tags = importedTags(module);
  let count = 0;

  function visit(node: Node, parent: Node | undefined, around: Surroundings): void {
    if (/Function/.test(node.type)) around = { ...around, locals: () => namesBoundBy(node) };
    if (node.type === "TaggedTemplateExpression") {
      const kind = tags.get(module.source.slice(node.tag.start, node.tag.end));
      if (kind) {
        const { code } = compileTemplate(module, node.quasi, kind !== "global");
        count++;
        return void edit.overwrite(node.start, node.end, kind === "resolve" ? `${RUNTIME}.resolve(${code})` : code);
      }
    }
    if (node.type === "JSXOpeningElement") addClasses(module, node, around);
    if (node.type !== "JSXElement" && node.type !== "JSXFragment") {
      return eachChild(node, (child) => visit(child, node, around));
    }

    const braced = (code: string) => /^JSX(Element|Fragment|Attribute)$/.test(parent?.type ?? "") ? `{${code}}` : code;
    if (isStyleTag(node)) {
      count++;
      return void edit.overwrite(node.start, node.end, braced(`${RUNTIME}.style(${compileTag(module, node).code})`));
    }
    const styles = node.children.filter(isStyleTag);
    const bound = new Map<string, string>();
    for (const tag of styles) {
      const { code, className } = compileTag(module, tag);
      const name = `${RUNTIME}${count++}`;
      const isBound = !isGlobal(tag) && !className;
      if (className && !isGlobal(tag)) around = { ...around, known: [...around.known, className] };
      if (isBound) {
        bound.set(name, code);
        around = { ...around, computed: [...around.computed, `${name}.className`] };
      }
      edit.overwrite(tag.start, tag.end, `{${RUNTIME}.style(${isBound ? name : code})}`);
    }
    eachChild(node, (child) => styles.includes(child as JSXElement) || visit(child, node, around));
    if (bound.size) {
      // The values are read once, outside the element, where no name inside it can shadow them.
      const [before, after] = braced(`((${[...bound.keys()]}) => \0)(${[...bound.values()]})`).split("\0");
      edit.prependRight(node.start, before).appendLeft(node.end, after);
    }
  }

  visit(program, undefined, { known: [], computed: [] });
  if (count) edit.append(`\nimport * as ${RUNTIME} from "styled-jsx/sheet";`);
}

/** What each tag of `styled-jsx/css` does, by how this module spells it. */
function importedTags({ program }: SourceModule): Map<string, string> {
  const tags = new Map<string, string>();
  for (const statement of program.body) {
    if (statement.type !== "ImportDeclaration" || !/^styled-jsx\/(css|macro)$/.test(statement.source.value)) continue;
    for (const specifier of statement.specifiers) {
      const { name } = specifier.local;
      tags.set(name, specifier.type === "ImportSpecifier" ? nameIn(specifier.imported)! : "default");
      for (const kind of ["global", "resolve"]) tags.set(`${name}.${kind}`, kind);
    }
  }
  return tags;
}

function hasAttribute({ openingElement }: JSXElement, name: string): boolean {
  return openingElement.attributes.some((entry) => entry.type === "JSXAttribute" && entry.name.name === name);
}

function isStyleTag(node: JSXElement | JSXFragment | Node): node is JSXElement {
  if (node.type !== "JSXElement") return false;
  const { name } = node.openingElement;
  return name.type === "JSXIdentifier" && name.name === "style" && hasAttribute(node, "jsx");
}

function isGlobal(tag: JSXElement): boolean {
  return hasAttribute(tag, "global");
}

function compileTag(module: SourceModule, tag: JSXElement): CompiledStyle {
  const children = tag.children.filter((child) =>
    child.type === "JSXText"
      ? child.value.trim()
      : child.type !== "JSXExpressionContainer" || child.expression.type !== "JSXEmptyExpression"
  );
  const [child] = children;
  if (children.length !== 1 || child.type !== "JSXExpressionContainer") {
    throw problemAt(module, tag, "<style jsx> takes one expression.\nWrite <style jsx>{`p { color: red }`}</style>.");
  }
  let value = unwrap(child.expression);
  // Editors highlight CSS in a template that has this tag.
  if (value.type === "TaggedTemplateExpression" && nameIn(value.tag) === "css") value = value.quasi;
  if (value.type === "TemplateLiteral") return compileTemplate(module, value, !isGlobal(tag));
  if (value.type === "Literal") return compileCss(module, value, String(value.value), [], !isGlobal(tag));
  return { code: `${RUNTIME}.adopt(${module.edit.slice(value.start, value.end)})` };
}

function compileTemplate(module: SourceModule, template: TemplateLiteral, isScoped: boolean): CompiledStyle {
  const css = template.quasis.map(({ value }, index) => (index ? hole(index - 1) : "") + (value.cooked ?? value.raw));
  const values = template.expressions.map(({ start, end }) => `(${module.edit.slice(start, end)})`);
  return compileCss(module, template, css.join(""), values, isScoped);
}

function compileCss(module: SourceModule, node: Node, css: string, values: string[], isScoped: boolean): CompiledStyle {
  const hash = shortHash(`${isScoped} ${css}`, 12);
  const className = values.length ? undefined : `jsx-${hash}`;
  const compiled = scopeCss(
    module.project,
    css,
    isScoped ? className ?? DYNAMIC_SCOPE : undefined,
    (reason, offset) => {
      // styled-jsx lets faults pass and the browser skips them. A hole may stand for whatever seems to be missing.
      const line = module.source.slice(0, node.start).split("\n").length + css.slice(0, offset).split("\n").length - 1;
      if (!values.length) module.project.warn(`${module.name}:${line}: ${reason.replace("\n", " ")}`);
    },
  );
  const code = `${RUNTIME}.sheet("${hash}", ${JSON.stringify(compiled)}${values.length ? `, [${values}]` : ""})`;
  return { code, className };
}

function addClasses({ edit }: SourceModule, element: JSXOpeningElement, around: Surroundings): void {
  const { name, attributes, typeArguments } = element;
  if (!around.known.length && !around.computed.length || name.type !== "JSXIdentifier" || name.name === "style") return;
  if (/^[^a-z]/.test(name.name) && !around.locals?.().has(name.name)) return;
  const known = around.known.join(" ");
  const scope = [...known ? [`"${known}"`] : [], ...around.computed].join(' + " " + ');

  let hasOwn = false;
  for (const attribute of attributes) {
    if (attribute.type === "JSXSpreadAttribute") {
      const { start, end } = attribute;
      edit.appendLeft(start + 1, `...${RUNTIME}.spread(${scope}, {`).prependRight(end - 1, "})");
    } else if (attribute.name.name === "className" && attribute.value) {
      const { start, end, type } = attribute.value;
      if (type === "Literal" && !around.computed.length) edit.appendLeft(start + 1, `${known} `);
      else if (type === "Literal") {
        const own = JSON.stringify(attribute.value.value);
        edit.overwrite(start, end, `{${RUNTIME}.classes(${scope}, ${own})}`);
      } else edit.appendLeft(start + 1, `${RUNTIME}.classes(${scope}, (`).prependRight(end - 1, "))");
      hasOwn = true;
    }
  }
  if (!hasOwn) edit.appendLeft((typeArguments ?? name).end, ` className={${scope}}`);
}

function namesBoundBy(fn: Node): Set<string> {
  const names = new Set<string>();
  const collect = (pattern: Node) =>
    walk(pattern, (node, parent) => {
      if (parent?.type === "AssignmentPattern" && parent.right === node) return false;
      if (node.type === "Identifier") names.add(node.name);
    });
  if ("params" in fn && Array.isArray(fn.params)) fn.params.forEach(collect);
  walk(fn, (node) => {
    if (node.type === "VariableDeclarator") collect(node.id);
    return node === fn || !/Function/.test(node.type);
  });
  return names;
}

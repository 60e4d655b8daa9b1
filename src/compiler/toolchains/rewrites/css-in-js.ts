/**
 * `compiler.styledComponents` and `compiler.emotion`. Each component gets a name made from its file and its place
 * there, so that the server and the browser agree on classes whatever order they load modules in.
 * @module
 */
import { basename, dirname, extname } from "node:path";
import type { JSXElement, Node } from "oxc-parser";
import { shortHash } from "../../base/hash.ts";
import { importsOf } from "../../source/imports.ts";
import type { Rewriting } from "../../source/module.ts";
import { freeReferences } from "../../source/scope.ts";
import { nameIn, walk } from "../../source/walk.ts";

/** A `styled.tag` or a `styled(Component)`. */
interface Factory {
  node: Extract<Node, { type: "MemberExpression" | "CallExpression" }>;
  /** The variable that the component goes into. */
  variable?: string;
}

const text = JSON.stringify;

/** Gives each styled component its id, and makes one for each element with a `css` prop. */
export function nameStyledComponents(module: Rewriting): void {
  const { project, edit, name, file } = module;
  const given = project.config.raw.compiler!.styledComponents;
  const { displayName = project.dev, fileName = true, cssProp = true, namespace, topLevelImportPaths = [] } = given;
  const idOf = (place: number | string) => `${namespace ? `${namespace}__` : ""}sc-${shortHash(name)}-${place}`;
  const stem = basename(file, extname(file));
  const block = fileName && (stem === "index" ? basename(dirname(file)) : stem).replace(/\W/g, "");
  factoriesIn(module, ["styled-components", "styled-components/macro", ...topLevelImportPaths]).forEach(
    ({ node, variable }, index) => {
      const shown = displayName && [...new Set([block, variable])].filter(Boolean).join("__");
      edit.appendLeft(node.end, `.withConfig(${text({ displayName: shown || undefined, componentId: idOf(index) })})`);
    },
  );
  if (!cssProp || project.config.raw.compiler!.emotion || module.source.includes("@jsx")) return;

  let found = false;
  walk(module.program, (node) => void (node.type === "JSXElement" && styleElement(module, node) && (found = true)));
  if (!found) return;
  // It comes last, so that the prop wins over the styles of the file's other components.
  edit.append(`\nimport __styled, { css as __css } from "styled-components";
var __Styled = __styled.div.withConfig(${text({ componentId: idOf("css") })})\`\${(props) => props.$css}\`;`);
}

/** Gives each of Emotion's components the class by which another can select it. */
export function nameEmotion(module: Rewriting): void {
  const { edit, name, source, project } = module;
  const { autoLabel = "dev-only" } = project.config.raw.compiler!.emotion;
  const labelled = autoLabel === "always" || (autoLabel === "dev-only" && project.dev);
  factoriesIn(module, ["@emotion/styled", "@emotion/styled/macro"]).forEach(({ node, variable }, index) => {
    const options = text({ target: `e${shortHash(name)}${index}`, label: labelled ? variable : undefined });
    if (node.type === "MemberExpression") {
      const { start, end } = node.property;
      edit.update(
        node.object.end,
        node.end,
        `(${node.computed ? source.slice(start, end) : text(nameIn(node.property))}, ${options})`,
      );
    } else if (node.arguments.length === 1) edit.appendLeft(node.arguments[0].end, `, ${options}`);
    else if (node.arguments.length === 2) {
      edit.prependRight(node.arguments[1].start, `{ ...${options}, ...`).appendLeft(node.arguments[1].end, " }");
    }
  });
}

function factoriesIn({ program }: Rewriting, packages: string[]): Factory[] {
  const imports = importsOf(program);
  return freeReferences(program).flatMap(({ name, node, parents }): Factory[] => {
    const imported = imports.get(name);
    const [parent] = parents;
    if (!imported || !packages.includes(imported.from) || !/^(default|styled)$/.test(imported.name)) return [];
    const isTag = parent.type === "MemberExpression" && parent.object === node;
    if (!isTag && !(parent.type === "CallExpression" && parent.callee === node)) return [];
    const declarator = parents.find((above) => above.type === "VariableDeclarator");
    return [{ node: parent, variable: declarator && nameIn(declarator.id) }];
  });
}

function styleElement({ edit, source }: Rewriting, { openingElement, closingElement }: JSXElement): boolean {
  const { name, attributes } = openingElement;
  const named = (wanted: string) =>
    attributes.filter((item) => item.type === "JSXAttribute").find((item) => item.name.name === wanted);
  const prop = named("css");
  if (!prop?.value) return false;
  const tag = source.slice(name.start, name.end);
  const isElement = name.type === "JSXIdentifier" && /^[a-z]/.test(tag);
  edit.update(name.start, name.end, `__Styled as={${isElement ? text(tag) : tag}}`);
  if (closingElement) edit.update(closingElement.name.start, closingElement.name.end, "__Styled");
  for (const [attribute, renamed] of [[prop, "$css"], [named("as"), "forwardedAs"]] as const) {
    if (attribute) edit.update(attribute.name.start, attribute.name.end, renamed);
  }
  const value = prop.value.type === "JSXExpressionContainer" ? prop.value.expression : undefined;
  if (value?.type === "TemplateLiteral") edit.prependRight(value.start, "__css");
  return true;
}

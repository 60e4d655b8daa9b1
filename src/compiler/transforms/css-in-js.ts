/**
 * What `compiler.styledComponents` and `compiler.emotion` in the config ask for. Both libraries otherwise number their
 * components as they load, which the server and the browser do in different orders.
 * @module
 */
import type { JSXElement, Node } from "oxc-parser";
import { shortHash } from "../assets.ts";
import { importsOf } from "./imports.ts";
import type { SourceModule } from "./module.ts";
import { nameIn, walk } from "./walk.ts";

interface Options {
  styledComponents?: boolean | { cssProp?: boolean; displayName?: boolean; namespace?: string };
  emotion?: unknown;
}

/** Gives each styled component a fixed id, and makes the `css` prop work. */
export function cssInJs(module: SourceModule): void {
  const { styledComponents, emotion } = (module.project.config.raw.compiler ?? {}) as Options;
  if (styledComponents) compileStyledComponents(module, styledComponents === true ? {} : styledComponents);
  if (emotion) compileEmotion(module);
}

function idOf({ name }: SourceModule, node: Node): string {
  return shortHash(`${name}:${node.start}`);
}

/** Visits each `styled.tag` and `styled(Component)` of a package, with the variable that it ends up in. */
function eachStyled(module: SourceModule, from: RegExp, visit: (node: Node, variable?: string) => void): void {
  const imported = [...importsOf(module.program)].filter(([, entry]) =>
    from.test(entry.from) && (entry.name === "default" || entry.name === "styled")
  );
  const names = new Set(imported.map(([local]) => local));
  if (!names.size) return;
  const variables = new Map<number, string | undefined>();
  walk(module.program, (node, parent) => {
    if (node.type === "VariableDeclarator" && node.init) variables.set(node.init.start, nameIn(node.id));
    const head = node.type === "MemberExpression" ? node.object : node.type === "CallExpression" ? node.callee : null;
    const isUsed = parent?.start === node.start && /^(TaggedTemplate|Call|Member)Expression$/.test(parent.type);
    if (isUsed && head?.type === "Identifier" && names.has(head.name)) visit(node, variables.get(node.start));
  });
}

function compileStyledComponents(
  module: SourceModule,
  options: Exclude<Options["styledComponents"], boolean> = {},
): void {
  const { cssProp = true, displayName = true, namespace } = options;
  const config = (node: Node, name?: string) =>
    `.withConfig(${
      JSON.stringify({
        componentId: `${namespace ? `${namespace}__` : ""}sc-${idOf(module, node)}`,
        displayName: displayName ? name : undefined,
      })
    })`;
  eachStyled(
    module,
    /^styled-components(\/macro)?$/,
    (node, name) => module.edit.appendLeft(node.end, config(node, name)),
  );
  if (!cssProp || !/\scss=/.test(module.source) || module.source.includes("@jsxImportSource")) return;

  const components: string[] = [];
  walk(module.program, (node) => {
    const name = `__Styled${components.length}`;
    if (node.type !== "JSXElement" || !moveCssProp(module, node, name)) return;
    components.push(`var ${name} = __styled.div${config(node)}\`\${(props) => props.$css}\`;`);
  });
  if (!components.length) return;
  // Last, so that these rules win over those of the module's other components.
  module.edit.append(`\nimport __styled, { css as __css } from "styled-components";\n${components.join("\n")}`);
}

/** Turns `<p css="...">` into `<Styled as="p" $css="...">`. */
function moveCssProp({ edit, source }: SourceModule, element: JSXElement, component: string): boolean {
  const { name, attributes } = element.openingElement;
  const named = attributes.filter((attribute) => attribute.type === "JSXAttribute");
  const css = named.find((attribute) => attribute.name.name === "css");
  if (!css) return false;
  const tag = source.slice(name.start, name.end);
  const isTag = name.type === "JSXIdentifier" && /^[a-z]/.test(tag);
  edit.overwrite(name.start, name.end, `${component} as={${isTag ? `"${tag}"` : tag}}`);
  if (element.closingElement) {
    edit.overwrite(element.closingElement.name.start, element.closingElement.name.end, component);
  }
  const as = !isTag && named.find((attribute) => attribute.name.name === "as");
  if (as) edit.overwrite(as.name.start, as.name.end, "forwardedAs");
  edit.overwrite(css.name.start, css.name.end, "$css");
  // The template may hold functions of the props, which only the tag keeps as functions.
  if (css.value?.type === "JSXExpressionContainer" && css.value.expression.type === "TemplateLiteral") {
    edit.prependRight(css.value.expression.start, "__css");
  }
  return true;
}

function compileEmotion(module: SourceModule): void {
  const { edit, source } = module;
  eachStyled(module, /^@emotion\/styled$/, (node) => {
    // The class by which one component is a selector in another's styles.
    const target = `target: "e${idOf(module, node)}"`;
    if (node.type === "MemberExpression" && !node.computed) {
      edit.overwrite(node.object.end, node.end, `("${nameIn(node.property)}", { ${target} })`);
    } else if (node.type === "CallExpression") {
      const [component, options] = node.arguments;
      if (options) edit.prependRight(options.start, `{ ${target}, ...(`).appendLeft(options.end, ") }");
      else if (component) edit.appendLeft(component.end, `, { ${target} }`);
    }
  });
  if (!/@jsx(ImportSource)?\s/.test(source)) edit.append("\n/* @jsxImportSource @emotion/react */");
}

/**
 * Compiles the CSS of styled-jsx: every selector is limited to the elements that carry the scope's class.
 * @module
 */
import type { Project } from "../project/project.ts";
import { finishCss } from "./finish.ts";
import { renameKeyframes } from "./keyframes.ts";
import { closingBracket, type CssNode, isKeyframes, type OnFault, parseCss } from "./tree.ts";

const HOLE = /__jsx_\d+__/;
/** Properties that some current browser knows only with a prefix. lightningcss cannot be given a rule with holes. */
const PREFIXED = /^(user-select|backdrop-filter|background-clip|text-size-adjust|appearance|mask[\w-]*) ?:/;

/** Stands for a template's value in its CSS, until the page runs. */
export function hole(index: number): string {
  return `__jsx_${index}__`;
}

/** Compiles CSS that may have holes. With no `scope` it is global. */
export function scopeCss(project: Project, css: string, scope: string | undefined, onFault: OnFault): string {
  // A global sheet may say `:global()` too, which no browser knows.
  const nodes = scopeRules(parseCss(css, onFault), scope ? `.${scope}` : "");
  if (scope && project.config.traits.scopesKeyframes) renameKeyframes(nodes, (name) => `${name}-${scope}`);
  const imports = nodes.filter(({ head }) => /^@import\b/i.test(head));
  const rest = nodes.filter((node) => !imports.includes(node)).map(prefixed);
  // A hole that stands for whole rules takes no semicolon, which would void the rule after it.
  const pieces = rest.map((node) => !node.body && node.head[0] !== "@" ? { ...node, head: `${node.head}\0` } : node);
  const finished = finishCss(project, pieces, (rule) => HOLE.test(rule) || rule.endsWith("\0;"));
  return imports.map(({ head }) => `${head};`).join("") + finished.replaceAll("\0;", " ");
}

function prefixed(node: CssNode): CssNode {
  const body = node.body?.flatMap((child) =>
    !child.body && PREFIXED.test(child.head) ? [{ ...child, head: `-webkit-${child.head}` }, child] : prefixed(child)
  );
  return { ...node, body };
}

function scopeRules(nodes: CssNode[], suffix: string): CssNode[] {
  return nodes.map((node) => {
    if (!node.body || isKeyframes(node) || /^@(font-|page|property|counter-style)/.test(node.head)) return node;
    const head = node.head[0] === "@" ? node.head : scopeSelector(node.head, suffix);
    return { ...node, head, body: scopeRules(node.body, suffix) };
  });
}

function scopeSelector(selector: string, suffix: string): string {
  let result = "";
  // Whether the compound selector that is being read has had its class, or is to have none.
  let settled = false;
  let isEmpty = true;
  function settle(): void {
    if (!settled) result += suffix;
    settled = true;
  }
  for (let at = 0; at < selector.length; at++) {
    const character = selector[at];
    if (" >+~,".includes(character)) {
      if (!isEmpty) settle();
      result += character;
      [settled, isEmpty] = [false, true];
      continue;
    }
    if (selector.startsWith(":global(", at)) {
      const end = closingBracket(selector, at + 7);
      if (!isEmpty) settle();
      result += selector.slice(at + 8, end);
      [settled, at] = [true, end];
    } else if (character === "(" || character === "[") {
      const end = closingBracket(selector, at);
      result += selector.slice(at, end + 1).replace(/:global\(([^()]*)\)/g, "$1");
      at = end;
    } else {
      if (character === ":") settle();
      if (character === "&") settled = true;
      result += character === "\\" ? character + selector[++at] : character;
    }
    isEmpty = false;
  }
  if (!isEmpty) settle();
  return result;
}

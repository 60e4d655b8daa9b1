/**
 * Splits CSS into rules and declarations without judging what they say, so that hacks, the syntax of CSS modules
 * and the holes of a template pass through. lightningcss, which does judge, sees the result.
 * @module
 */

/** A rule with its block, or a declaration or an at-rule without one. */
export interface CssNode {
  /** What stands before the `{` or `;`, on one line and without comments. */
  head: string;
  /** Where it starts in the source. */
  start: number;
  body?: CssNode[];
}

/** Is told of each syntax error. If it returns, parsing goes on as a browser's would. */
export type OnFault = (reason: string, offset: number) => void;

/** The source of a regular expression that matches a quoted string. */
export const STRING = String.raw`"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'`;

const TOKEN = new RegExp(
  String.raw`\s+|/\*[^]*?(?:\*/|$)|${STRING}|url\(\s*(?:\\[^]|[^"'()\\])*\)|\\[^]|[\w-]+|[^]`,
  "iy",
);

/** Parses a stylesheet. Of its comments only licences, marked with `!`, are kept. */
export function parseCss(source: string, onFault: OnFault): CssNode[] {
  const root: CssNode[] = [];
  const blocks: Required<CssNode>[] = [];
  const brackets: number[] = [];
  let head = "";
  let start = 0;

  function add(body?: CssNode[]): CssNode {
    const node = { head: head.trimEnd(), start, body };
    if (head || body) (blocks.at(-1)?.body ?? root).push(node);
    head = "";
    return node;
  }
  function endStatement(end: number): void {
    if (head) checkStatement(head, source.slice(start, end), (reason, offset) => onFault(reason, start + offset));
    add();
  }

  for (let at = 0, token: string; at < source.length; at += token.length) {
    TOKEN.lastIndex = at;
    token = TOKEN.exec(source)![0];
    const nested = brackets.length > 0;
    if (!head) start = at;
    if (token.startsWith("/*")) {
      if (token.length < 4 || !token.endsWith("*/")) onFault("this comment is never closed.\nEnd it with */.", at);
      else if (token[2] === "!" && !head && !blocks.length) root.push({ head: token.replace(/\s+/g, " "), start });
      else if (/\w$/.test(head) && /\w/.test(source[at + token.length] ?? "")) head += " ";
    } else if (token === "/" && source[at + 1] === "/" && !nested && (!head || head.endsWith(" "))) {
      // Not CSS, but Next.js lets a Sass-style comment through.
      const end = source.indexOf("\n", at);
      token = source.slice(at, end < 0 ? undefined : end);
    } else if (/^\s/.test(token)) {
      if (head && !head.endsWith(" ")) head += " ";
    } else if (token === ";" && !nested) endStatement(at);
    else if (token === "{" && !nested && !/^--[^\s:]* ?:/.test(head)) blocks.push(add([]) as Required<CssNode>);
    else if (token === "}" && !nested) {
      endStatement(at);
      if (!blocks.pop()) onFault('this "}" closes nothing.\nRemove it, or add the "{" that is missing above.', at);
    } else {
      if (token === '"' || token === "'") onFault(`this string is never closed.\nEnd it with ${token}.`, at);
      else if (token === "(" || token === "[" || token === "{") brackets.push(at);
      else if (token === ")" || token === "]" || token === "}") brackets.pop();
      head += token.length > 1 ? token.replace(/\\?(?:\r\n?|[\n\f])/g, "") : token;
    }
  }
  if (brackets.length) onFault(`this "${source[brackets[0]]}" is never closed.`, brackets[0]);
  if (blocks.length) onFault('this block is never closed.\nEnd it with "}".', blocks.at(-1)!.start);
  endStatement(source.length);
  return root;
}

function checkStatement(head: string, text: string, onFault: OnFault): void {
  if (head[0] === "@" || head.startsWith("--")) return;
  if (!head.includes(":")) return onFault(`"${head.slice(0, 40)}" is not a declaration.\nWrite "property: value".`, 0);
  const joined = /^[^:]*:[^:"'(/]*[^\s:"'(/](?=\s*\n\s*[a-z-]+ *: )/.exec(text);
  if (joined) onFault('a ";" is missing after this declaration.', joined[0].length);
}

/** Prints one node on one line. */
export function printNode({ head, body }: CssNode): string {
  if (body) return `${head}{${body.map(printNode).join("")}}`;
  // Older browsers reject a custom property with nothing at all after its colon.
  return head.startsWith("/*") ? head : head.endsWith(":") ? `${head} ;` : `${head};`;
}

/** Calls `visit` for every node, parents first. */
export function eachNode(nodes: CssNode[], visit: (node: CssNode) => void): void {
  for (const node of nodes) {
    visit(node);
    if (node.body) eachNode(node.body, visit);
  }
}

/** The property and the value of a declaration, or undefined for any other node. */
export function declarationOf({ head, body }: CssNode): [property: string, value: string] | undefined {
  const colon = body || head[0] === "@" || head[0] === "/" ? -1 : head.indexOf(":");
  return colon < 0 ? undefined : [head.slice(0, colon).trim(), head.slice(colon + 1).trim()];
}

/** Whether a node is a `@keyframes` rule, whose children look like rules but have no selectors. */
export function isKeyframes({ head }: CssNode): boolean {
  return /^@(-\w+-)?keyframes\b/i.test(head);
}

/** The index of the bracket that closes the one at `open`, or the text's length. */
export function closingBracket(text: string, open: number): number {
  const pattern = new RegExp(String.raw`${STRING}|\\.|[()[\]]`, "g");
  pattern.lastIndex = open;
  for (let depth = 0, match; (match = pattern.exec(text));) {
    if (match[0] === "(" || match[0] === "[") depth++;
    else if ((match[0] === ")" || match[0] === "]") && --depth === 0) return match.index;
  }
  return text.length;
}

/** Takes the quotes off a string, if it has any. */
export function unquote(text: string): string {
  return /^["']/.test(text) ? text.slice(1, -1) : text;
}

/** Resolves the backslash escapes in a name or a string. */
export function unescapeCss(text: string): string {
  return text.replace(
    /\\(?:([\da-f]{1,6}) ?|(.))/gi,
    (_, hex, literal) => literal ?? String.fromCodePoint(Math.min(parseInt(hex, 16), 0x10ffff)),
  );
}

/**
 * Globs as regular expressions: `*`, `**`, `?` and `{a,b}`.
 * @module
 */

const WILDCARDS: Record<string, string> = {
  "**/": "(?:.*/)?",
  "/**": "(?:/.*)?",
  "**": ".*",
  "*": "[^/]*",
  "?": "[^/]",
};

/** The source of a regular expression for the whole of what a glob matches. */
export function globSource(glob: string): string {
  const translate = (text: string): string =>
    text.replace(/^\*\*\/|\/\*\*(?=\/|$)|\*\*?|\?|\{[^{}]*\}|[^]/g, (part) => {
      if (part.length > 1 && part[0] === "{") return `(?:${part.slice(1, -1).split(",").map(translate).join("|")})`;
      return WILDCARDS[part] ?? escapeRegExp(part);
    });
  return `^${translate(glob)}$`;
}

/** The source of a regular expression for exactly this text. */
export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

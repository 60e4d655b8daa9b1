/**
 * The syntax of `.env` files, as Next.js reads them.
 * @module
 */

const ASSIGNMENT = /^[ \t]*(?:export[ \t]+)?([\w.-]+)(?:[ \t]*=|:[ \t])[ \t]*/gm;
const REFERENCE = /\\\$|\$\{(\w+)(?::-((?:[^{}]|\{[^{}]*\})*))?\}|\$(\w+)/g;
/** Values that refer to each other twice over double in length with each line. */
const LONGEST_VALUE = 1024 * 1024;

/** The variables of one file, before they are expanded. Lines that assign nothing are skipped. */
export function parseEnv(source: string): Map<string, string> {
  const text = source.replace(/\r\n?/g, "\n");
  const variables = new Map<string, string>();
  const assignment = new RegExp(ASSIGNMENT);
  for (let found; (found = assignment.exec(text));) {
    const start = assignment.lastIndex;
    const { value, end } = quotedValue(text, start) ?? bareValue(text, start);
    variables.set(found[1], value);
    assignment.lastIndex = end;
  }
  return variables;
}

/**
 * Replaces `$NAME`, `${NAME}` and `${NAME:-default}` in each value, and `\$` by a dollar sign. What `outer` knows
 * wins over the file, and is not expanded again.
 */
export function expandEnv(
  variables: Map<string, string>,
  outer: (name: string) => string | undefined,
): Map<string, string> {
  const done = new Map<string, string>();
  function valueOf(name: string): string {
    if (!done.has(name)) {
      // A variable that leads back to itself finds this.
      done.set(name, "");
      done.set(name, expand(variables.get(name) ?? ""));
    }
    if (done.get(name)!.length > LONGEST_VALUE) throw new RangeError(`${name} expands to more than 1 MB.`);
    return done.get(name)!;
  }
  function expand(text: string): string {
    return text.replace(REFERENCE, (_, braced?: string, fallback?: string, bare?: string) => {
      const name = braced ?? bare;
      return name === undefined ? "$" : (outer(name) ?? valueOf(name)) || expand(fallback ?? "");
    });
  }
  return new Map([...variables.keys()].map((name) => [name, valueOf(name)]));
}

/** A value in quotes may span lines. It ends at the first such quote that only a comment follows. */
function quotedValue(text: string, start: number): { value: string; end: number } | undefined {
  const quote = text[start];
  if (quote !== '"' && quote !== "'" && quote !== "`") return;
  for (let end = text.indexOf(quote, start + 1); end > 0; end = text.indexOf(quote, end + 1)) {
    if (/^[ \t]*(?:#|$)/.test(text.slice(end + 1, lineEnd(text, end)))) {
      const escaped = text[end - 1] === "\\" && text[end + 1] === "#";
      if (!escaped) return { value: unquote(text.slice(start, end + 1)), end: lineEnd(text, end) };
    } else if (text[end - 1] !== "\\") return;
  }
}

function bareValue(text: string, start: number): { value: string; end: number } {
  const end = lineEnd(text, start);
  return { value: unquote(text.slice(start, end).split("#", 1)[0].trim()), end };
}

function unquote(value: string): string {
  if (value.length < 2 || !"\"'`".includes(value[0]) || value.at(-1) !== value[0]) return value;
  const inner = value.slice(1, -1);
  return value[0] === '"' ? inner.replaceAll("\\n", "\n").replaceAll("\\r", "\r") : inner;
}

function lineEnd(text: string, from: number): number {
  const end = text.indexOf("\n", from);
  return end < 0 ? text.length : end;
}

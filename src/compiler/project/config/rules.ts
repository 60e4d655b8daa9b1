/**
 * Runs the config's `headers()`, `redirects()` and `rewrites()`, checks what they return, and compiles it.
 * @module
 */
import { parse, type Token } from "path-to-regexp";
import type {
  Destination,
  HeaderRule,
  RedirectRule,
  RewriteRule,
  Rules,
  Template,
} from "../../../shared/routing/rules.ts";
import type { UserConfig } from "../../../shared/config/user-config.ts";
import { type Checker, type Fields, FLAG, type Kind, matching, OBJECT, oneOf, TEXT } from "./checker.ts";
import { compileSource, paramsOf, type Prefixes, SOURCE_FIELDS } from "./source.ts";
import { nextSays } from "../../../shared/next-words.ts";
import { Problem } from "../../base/problem.ts";

type Makers = Pick<UserConfig, "headers" | "redirects" | "rewrites">;
type Compile<Rule> = (key: string, item: unknown, prefixes: Prefixes, checker: Checker) => Rule;

const LIST: Kind<unknown[]> = ["a list", Array.isArray];
const GROUPS = ["beforeFiles", "afterFiles", "fallback"];
const URL_PARTS = /^([a-z][\w+.-]*:(?:\/\/[^/?#]*|[^?#]*))?([^?#]*)(?:\?([^#]*))?(#.*)?$/is;

/** The five lists of rules. */
export async function compileRules(makers: Makers, prefixes: Prefixes, checker: Checker): Promise<Rules> {
  const run = (key: keyof Makers) => checker.call(key, (): unknown => makers[key] ? makers[key]() : []);
  function compileAll<Rule>(key: string, list: unknown, compile: Compile<Rule>): Rule[] {
    if (!Array.isArray(list)) return checker.wrong(key, "a list", list, notAList(key, list));
    // A long list is mended in one go.
    const faults: string[] = [];
    const rules = list.flatMap((item, i) => {
      try {
        return [compile(`${key}[${i}]`, item, prefixes, checker)];
      } catch (error) {
        if (!(error instanceof Problem)) throw error;
        faults.push(error.reason);
        return [];
      }
    });
    return faults.length ? checker.fail(faults.join("\n\n")) : rules;
  }
  const rewrites = await run("rewrites");
  if (typeof rewrites === "object" && rewrites && "source" in rewrites) {
    checker.wrong("rewrites()", "a list", rewrites, notAList("rewrites()", rewrites));
  }
  const groups = Array.isArray(rewrites) ? undefined : checker.fields("rewrites()", rewrites, GROUPS);
  const group = (name: string) => compileAll(`rewrites().${name}`, groups?.[name] ?? [], compileRewrite);
  return {
    headers: compileAll("headers()", await run("headers"), compileHeaders),
    redirects: compileAll("redirects()", await run("redirects"), compileRedirect),
    beforeFiles: group("beforeFiles"),
    afterFiles: groups ? group("afterFiles") : compileAll("rewrites()", rewrites, compileRewrite),
    fallback: group("fallback"),
  };
}

function notAList(key: string, value: unknown): string {
  return nextSays(`${key.split("(")[0]} must return an array, received ${typeof value}`);
}

function compileHeaders(key: string, item: unknown, prefixes: Prefixes, checker: Checker): HeaderRule {
  const fields = checker.fields(key, item, [...SOURCE_FIELDS, "headers"]);
  const source = compileSource(key, fields, prefixes, checker);
  const params = paramsOf(source);
  const headers = checker.need(`${key}.headers`, fields.headers, LIST).map((header, i): [Template, Template] => {
    const at = `${key}.headers[${i}]`;
    const pair = checker.need(at, header, OBJECT);
    const name = textTemplate(checker.need(`${at}.key`, pair.key, TEXT), params);
    if (!name.length || name.some((part) => typeof part === "string" && /[^\w!#$%&'*+.^`|~-]/.test(part))) {
      checker.wrong(`${at}.key`, "the name of a header", pair.key);
    }
    const value = checker.need(`${at}.value`, pair.value, matching("one line of Latin-1 text", /^[\t -~\x80-\xff]*$/));
    return [name.map((part) => typeof part === "string" ? part.toLowerCase() : part), textTemplate(value, params)];
  });
  return { ...source, headers };
}

function compileRedirect(key: string, item: unknown, prefixes: Prefixes, checker: Checker): RedirectRule {
  const fields = checker.fields(key, item, [...SOURCE_FIELDS, "destination", "permanent", "statusCode"]);
  const source = compileSource(key, fields, prefixes, checker);
  const status = checker.allow(`${key}.statusCode`, fields.statusCode, oneOf(301, 302, 303, 307, 308)) ??
    (checker.need(`${key}.permanent`, fields.permanent, FLAG) ? 308 : 307);
  checker.need(`${key}.destination`, fields.destination, matching("a path or a URL", /\S/));
  const to = destinationOf(`${key}.destination`, fields, paramsOf(source), checker);
  // As in Next.js, a URL in the destination's query is written plainly.
  const plain = (part: Template[number]) =>
    typeof part === "string" ? part.replace(/%3A|%2F/gi, decodeURIComponent) : part;
  return { ...source, status, to: { ...to, query: to.query.map((pair) => pair.map(plain)) } };
}

function compileRewrite(key: string, item: unknown, prefixes: Prefixes, checker: Checker): RewriteRule {
  const fields = checker.fields(key, item, [...SOURCE_FIELDS, "destination"]);
  const source = compileSource(key, fields, prefixes, checker);
  const kind = matching("a path that starts with a slash, or an http(s) URL", /^(?:\/|https?:\/\/[^/])/);
  checker.need(`${key}.destination`, fields.destination, kind);
  const to = destinationOf(`${key}.destination`, fields, paramsOf(source), checker);
  const passesParams = [...to.origin ?? [], ...to.path, ...to.hash].every((part) => typeof part === "string");
  return { ...source, to, passesParams };
}

function destinationOf(key: string, rule: Fields, params: string[], checker: Checker): Destination {
  const text = rule.destination as string;
  const [, origin, path, query = "", hash = ""] = URL_PARTS.exec(text.replace(/[^!-~]+/g, encodeURIComponent))!;
  let tokens: Token[];
  try {
    tokens = parse(origin || path.startsWith("/") ? path : `/${path}`);
  } catch (error) {
    checker.fail(
      `"${key}" is not valid: ${(error as Error).message} of "${path}".\nPut \\\\ before a literal ( ) { } : * or +.`,
    );
  }
  const parts = tokens.map((token) => {
    if (typeof token === "string") return token;
    if (token.name === "") return token.modifier === "" ? token.prefix + token.suffix : "";
    if (params.includes(token.name as string)) {
      return { name: `${token.name}`, before: token.prefix, after: token.suffix };
    }
    return checker.fail(
      `"${key}" uses the param :${token.name}, which neither "source" nor "has" captures.\n` +
        (params.length ? `They give :${params.join(", :")}.` : "Name it in the source, as in /blog/:slug.") +
        nextSays(
          `\`destination\` has segments not in \`source\` or \`has\` (${token.name}) for route ${JSON.stringify(rule)}`,
        ),
    );
  });
  return {
    origin: origin ? textTemplate(origin, params) : undefined,
    path: parts,
    query: query.split("&").filter(Boolean).map((pair) => textTemplate(pair, params)),
    hash: textTemplate(hash, params),
  };
}

/** Outside a path, a colon is common. It starts a param only when the name is one that the rule captures. */
function textTemplate(text: string, params: string[]): Template {
  return text.split(/(:\w+[*+?]?)/).filter(Boolean).map((part) => {
    const name = /^:(\w+)[*+?]?$/.exec(part)?.[1];
    return name && params.includes(name) ? { name } : part;
  });
}

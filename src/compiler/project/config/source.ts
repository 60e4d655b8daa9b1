/**
 * Compiles the `source`, `has` and `missing` of a rule or a middleware matcher.
 * @module
 */
import { type Key, pathToRegexp } from "path-to-regexp";
import { type Condition, paramOfKey, type Source } from "../../../shared/routing/rules.ts";
import type { Settings } from "../../../shared/config/settings.ts";
import { type Checker, type Fields, listOf, matching, OBJECT, oneOf, TEXT } from "./checker.ts";
import { nextPage, nextSays } from "../../../shared/next-words.ts";

/** The prefixes that a rule may opt out of. */
export type Prefixes = Pick<Settings, "basePath" | "i18n">;

/** The fields that every rule takes. */
export const SOURCE_FIELDS = ["source", "has", "missing", "basePath", "locale"];

const PATTERN = matching('a pattern that starts with a slash, such as "/blog/:slug"', /^\//);

/** Compiles the rule at `key`, which is how problems name it. */
export function compileSource(key: string, rule: Fields, { basePath, i18n }: Prefixes, checker: Checker): Source {
  const pattern = checker.need(`${key}.source`, rule.source, PATTERN);
  const keys: Key[] = [];
  let regex: string;
  try {
    regex = pathToRegexp(pattern === "/" ? "" : pattern, keys, { strict: true, delimiter: "/" }).source;
  } catch (error) {
    checker.fail(
      `"${key}.source" is not a valid pattern: ${(error as Error).message} of ${JSON.stringify(pattern)}.\n` +
        'Write "/:path*" for any path, and put \\\\ before a literal ( ) { } : * + or ?.' +
        nextSays(
          `Error parsing \`${pattern}\` ${nextPage("invalid-route-source")} Reason: ${(error as Error).message}`,
        ),
    );
  }
  const optsOut = (name: string) => checker.allow(`${key}.${name}`, rule[name], oneOf(false)) === false;
  return {
    regex: regex.replace(/\$$/, "\\/?$"),
    groups: keys.map(({ name, modifier }) =>
      typeof name === "string" ? { name, repeats: /[*+]/.test(modifier) } : null
    ),
    has: conditionsOf(`${key}.has`, rule.has, checker),
    missing: conditionsOf(`${key}.missing`, rule.missing, checker),
    basePath: optsOut("basePath") && basePath ? false : undefined,
    locale: optsOut("locale") && i18n ? false : undefined,
  };
}

/** The names of the params that a source can capture. */
export function paramsOf({ groups, has = [] }: Source): string[] {
  const fromConditions = has.flatMap((condition) => {
    if (!condition.value) return [paramOfKey(condition)];
    const named = [...condition.value.matchAll(/\(\?<(\w+)>/g)].map(([, name]) => name);
    return condition.type === "host" && !named.length ? ["host"] : named;
  });
  return [...groups.flatMap((group) => group ? [group.name] : []), ...fromConditions];
}

function conditionsOf(listKey: string, list: unknown, checker: Checker): Condition[] | undefined {
  return checker.allow(listKey, list, listOf(["objects", OBJECT[1]]))?.map((item, i) => {
    const key = `${listKey}[${i}]`;
    const fields = checker.fields(key, item, ["type", "key", "value"]);
    const type = checker.need(`${key}.type`, fields.type, oneOf("header", "cookie", "query", "host"));
    const value = checker[type === "host" ? "need" : "allow"](`${key}.value`, fields.value, TEXT);
    try {
      new RegExp(value ?? "");
    } catch {
      checker.wrong(`${key}.value`, "a regular expression", value);
    }
    if (type === "host") return { type, value };
    const name = type === "header" ? matching("the name of a header", /^[\w!#$%&'*+.^`|~-]+$/) : TEXT;
    return { type, key: checker.need(`${key}.key`, fields.key, name), value };
  });
}

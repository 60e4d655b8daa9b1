/**
 * Rewrites ignore the case of letters, and middleware does not. This closes the gap between them, so that `/Members`
 * cannot be rewritten past a guard on `/members`.
 * @module
 */
import type { Rules, Source } from "../../shared/routing/rules.ts";
import { pathWithSlash, respell } from "../request/url.ts";
import { type Matcher, matcherFor } from "../rules/match.ts";
import { matchDestined } from "../rules/steps.ts";
import type { Visit } from "../site.ts";

/** Whether a file or a route has the visit's path. Routes with params count only if `dynamic`. */
export type IsServed = (visit: Visit, dynamic: boolean) => boolean;

/** An escape is taken whole, so that its digits are not read as letters. */
const WORD = /%..|[a-z]+/gi;

/**
 * Returns a function that tells whether a visit is going to be rewritten. If so, it also gives the path the case that
 * the rule is written in, which is the one that the code of middleware compares with.
 */
export function foreseeRewrite(rules: Rules, isServed: IsServed): (visit: Visit) => boolean {
  const list = (["beforeFiles", "afterFiles", "fallback"] as const).flatMap((group) =>
    rules[group].map((rule) => ({
      group,
      rule,
      match: matcherFor(rule, rules.caseSensitive),
      exactly: matcherFor(rule, true),
    }))
  );
  return (visit) => {
    const first = list.find(({ rule, match }) => matchDestined(visit, rule, match));
    if (!first || first.group !== "beforeFiles" && isServed(visit, first.group === "fallback")) return false;
    const { rule, exactly } = first;
    const spelling = !matchDestined(visit, rule, exactly) && spellingOf(rule, exactly, visit);
    if (spelling) respell(visit, spelling);
    return true;
  };
}

/** The path with as few of its words respelled as it takes, so that params keep their case. */
function spellingOf({ regex }: Source, exactly: Matcher, visit: Visit): string | undefined {
  const written = new Map(regex.replace(/\\./g, " ").match(WORD)?.map((word) => [word.toLowerCase(), word]));
  // A word with an escaped letter in it is a word only in the canonical path.
  const given = visit.spelling.includes("%") ? pathWithSlash(visit) : visit.spelling;
  let path = given;
  let tries = 0;
  for (const { 0: word, index } of given.matchAll(WORD)) {
    const proper = written.get(word.toLowerCase());
    if (!proper || proper === word || ++tries > written.size) continue;
    path = path.slice(0, index) + proper + path.slice(index + word.length);
    if (exactly(visit, path)) return path;
  }
  // The rule may spell a word in pieces, or as a range of letters.
  const lower = given.toLowerCase();
  return exactly(visit, lower) && lower;
}

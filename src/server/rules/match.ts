/**
 * Tests a visit against the source of a rule or a matcher, and collects its params.
 * @module
 */
import { parseCookies } from "../../shared/cookies.ts";
import { withPrefix } from "../../shared/routing/paths.ts";
import { type Condition, paramOfKey, type Source } from "../../shared/routing/rules.ts";
import type { Visit } from "../site.ts";
import { hostnameOf } from "../request/visit.ts";

/** What a source captured, percent-encoded. A param that repeats holds a list. */
export type Params = Map<string, string | string[]>;

/** Matches one spelling of the visit's path, given without base path or locale. */
export type Matcher = (visit: Visit, path: string) => Params | undefined;

type Test = (visit: Visit, params: Params) => boolean;

/**
 * Compiles a source. Its regular expression waits for the first visit, since an app may have thousands. One that
 * `guards` marks each visit to its paths, also where its conditions let this visitor by.
 */
export function matcherFor(source: Source, caseSensitive: boolean | undefined, guards = false): Matcher {
  let regex: RegExp | undefined;
  const has = (source.has ?? []).map(testFor);
  const missing = (source.missing ?? []).map(testFor);
  return (visit, path) => {
    if (visit.outside && source.basePath !== false) return;
    const found = (regex ??= new RegExp(source.regex, caseSensitive ? "s" : "is")).exec(subject(visit, path, source));
    if (!found) return;
    if (guards && visit.site.manifest.settings.guardedCache !== "shared") visit.guarded = true;
    const params: Params = new Map();
    source.groups.forEach((group, i) => {
      const value = found[i + 1];
      if (group && value !== undefined) params.set(group.name, group.repeats ? value.split("/") : value);
    });
    if (has.every((test) => test(visit, params)) && !missing.some((test) => test(visit, params))) return params;
  };
}

/** Whether a source tells visitors apart by something that is not in the URL. */
export function isPersonal({ has = [], missing = [] }: Source): boolean {
  return [...has, ...missing].some(({ type }) => type === "cookie" || type === "header");
}

/** The path with the prefixes that the source expects to see. */
function subject(visit: Visit, path: string, source: Source): string {
  if (source.basePath !== false && source.locale !== false) return path;
  const { basePath, trailingSlash } = visit.site.manifest.settings;
  const base = source.basePath === false && !visit.outside ? basePath : "";
  const locale = source.locale === false && !path.startsWith("/_next/") ? `/${visit.locale}` : "";
  return trailingSlash ? base + locale + path : withPrefix(base + locale, path);
}

function testFor(condition: Condition): Test {
  const pattern = condition.value ? new RegExp(`^(?:${condition.value})$`) : undefined;
  return (visit, params) => {
    const value = valueOf(visit, condition);
    if (!value) return false;
    if (!pattern) {
      params.set(paramOfKey(condition), Array.isArray(value) ? value.map(encode) : encode(value));
      return true;
    }
    const found = pattern.exec(Array.isArray(value) ? value.at(-1)! : value);
    const groups = found?.groups ?? (found && condition.type === "host" ? { host: found[0] } : {});
    for (const [name, text] of Object.entries(groups)) if (text !== undefined) params.set(name, encode(text));
    return found !== null;
  };
}

function valueOf(visit: Visit, { type, key = "" }: Condition): string | string[] | null | undefined {
  if (type === "host") return hostnameOf(visit);
  if (type === "header") return visit.request.headers.get(key);
  const values = type === "query" ? visit.query : parseCookies(visit.request.headers.get("cookie"));
  return Object.hasOwn(values, key) ? values[key] : undefined;
}

// Slashes stay, because a captured value is often a whole path.
function encode(text: string): string {
  return encodeURIComponent(text.toWellFormed()).replaceAll("%2F", "/");
}

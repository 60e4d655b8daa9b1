/**
 * The steps for the config's `headers`, `redirects` and `rewrites`.
 * @module
 */
import { withPrefix } from "../../shared/routing/paths.ts";
import type { RewriteRule, Rules, Source } from "../../shared/routing/rules.ts";
import { redirect } from "../response/location.ts";
import { proxy } from "../proxy.ts";
import type { Outcome, Step, Visit } from "../site.ts";
import { fullPath, pathWithSlash, rewriteTo } from "../request/url.ts";
import { responseHeadersOf } from "../request/visit.ts";
import { fill, fillDestination } from "./destination.ts";
import { isPersonal, type Matcher, matcherFor, type Params } from "./match.ts";

/** Adds the headers of every rule that matches. A later rule wins, except that cookies add up. */
export function addHeaders(rules: Rules): Step {
  const list = withMatchers(rules.headers, rules);
  return (visit) => {
    const { middleware, settings } = visit.site.manifest;
    for (const { rule, match } of list) {
      // As in Next.js, a data URL counts as its page's only in an app with middleware.
      const params = (visit.isData && match(visit, visit.pathname.slice(settings.basePath.length))) ||
        ((!visit.isData || middleware) && matchPath(visit, match));
      if (!params) continue;
      for (const [key, value] of rule.headers) {
        const name = fill(key, params, (text) => text.replace(/[^\w.%-]/g, "-"));
        responseHeadersOf(visit)[name === "set-cookie" ? "append" : "set"](name, fill(value, params));
      }
    }
    return undefined;
  };
}

/** Answers with the first redirect that matches. */
export function applyRedirects(rules: Rules): Step {
  const list = withMatchers(rules.redirects, rules, isPersonal);
  return (visit) => {
    if (visit.segments[0] === "_next") return;
    for (const { rule, match } of list) {
      const params = matchDestined(visit, rule, match);
      if (!params) continue;
      const { origin, path, search, hash } = fillDestination(rule.to, params, visit.search);
      const pathname = origin ? path : localPath(visit, rule, path, "unless-default");
      return redirect(visit, origin + pathname + search + hash, rule.status);
    }
  };
}

/**
 * Applies each rewrite of a group that matches, once and in order, so rewrites cannot loop. `serve` is tried after
 * each one, and ends the group if it answers.
 */
export function applyRewrites(rules: Rules, group: "beforeFiles" | "afterFiles" | "fallback", serve?: Step): Step {
  const list = withMatchers(rules[group], rules, isPersonal);
  return (visit) => {
    for (const { rule, match } of list) {
      const params = matchDestined(visit, rule, match);
      const outcome = params && rewrite(visit, rule, params, serve);
      if (outcome) return outcome;
    }
  };
}

function rewrite(visit: Visit, rule: RewriteRule, params: Params, serve?: Step): Outcome {
  const { origin, path, search } = fillDestination(rule.to, params, visit.search, rule.passesParams);
  if (origin) return proxy(visit, origin + path + search);
  rewriteTo(visit, localPath(visit, rule, path, "always"), search);
  if (rule.passesParams) keepLists(visit, params);
  return serve?.(visit);
}

/** A param that repeats is a list in the query, even with one item. The browser's router has to be told so. */
function keepLists(visit: Visit, params: Params): void {
  const { query } = visit;
  const names = [...params].filter(([name, value]) => Array.isArray(value) && typeof query[name] === "string")
    .map(([name]) => name);
  for (const name of names) query[name] = [query[name] as string];
  if (names.length && visit.isData) responseHeadersOf(visit).set("x-skerry-lists", names.join());
}

function withMatchers<Rule extends Source>(
  list: Rule[],
  { caseSensitive }: Rules,
  guards?: (rule: Rule) => boolean,
): { rule: Rule; match: Matcher }[] {
  return list.map((rule) => ({ rule, match: matcherFor(rule, caseSensitive, guards?.(rule)) }));
}

/** The visitor's spelling is tried first, so that params go on to another server just as they came. */
function matchPath(visit: Visit, match: Matcher): Params | undefined {
  const canonical = pathWithSlash(visit);
  return match(visit, visit.spelling) ?? (canonical === visit.spelling ? undefined : match(visit, canonical));
}

/** Next.js puts the prefixes in the pattern, so a prefixed root has no slash for a source like `/(.*)` to match. */
export function matchDestined(visit: Visit, rule: Source, match: Matcher): Params | undefined {
  const { basePath, trailingSlash } = visit.site.manifest.settings;
  if (visit.locale && rule.locale !== false && visit.segments[0] === "_next") return;
  const prefixed = (basePath || visit.locale) && rule.basePath !== false && rule.locale !== false;
  return visit.path === "/" && prefixed && !trailingSlash ? match(visit, "") : matchPath(visit, match);
}

/** Gives a destination on this site the prefixes that its rule did not opt out of. */
function localPath(visit: Visit, rule: Source, path: string, locale: "always" | "unless-default"): string {
  const { basePath } = visit.site.manifest.settings;
  if (rule.basePath === false) return path;
  return rule.locale === false ? withPrefix(basePath, path) : fullPath(visit, path, locale);
}

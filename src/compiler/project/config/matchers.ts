/**
 * Compiles the `config.matcher` of a middleware file.
 * @module
 */
import type { MiddlewareMatcher } from "../../../shared/routing/rules.ts";
import { Checker } from "./checker.ts";
import { compileSource, type Prefixes, SOURCE_FIELDS } from "./source.ts";

/** Middleware with no matcher sees every request, even one outside the base path. */
export function compileMatchers(matcher: unknown, settings: Prefixes, fileName: string): MiddlewareMatcher[] {
  if (matcher === undefined || matcher === null) return [{ regex: "^", groups: [], basePath: false }];
  const checker = new Checker(fileName);
  return [matcher].flat().map((item, i) => {
    const key = Array.isArray(matcher) ? `config.matcher[${i}]` : "config.matcher";
    const fields = typeof item === "string"
      ? { source: item }
      : checker.fields(key, item, [...SOURCE_FIELDS, "regexp"]);
    return compileSource(key, fields, settings, checker);
  });
}

/**
 * Routes such as `/blog/[slug]`: their order of precedence, and matching a path against many at once.
 * @module
 */
import type { Query } from "./query.ts";

/** A route that a path matched. `params` is there only for a dynamic route. */
export interface RouteMatch {
  route: string;
  params?: Query;
}

/** Segment kinds, from the most specific. "partial" is a name such as `post-[id]`. */
const KINDS = ["fixed", "partial", "param", "rest", "optional"] as const;

/** One segment of a route. */
export interface Segment {
  kind: typeof KINDS[number];
  text: string;
  names: string[];
}

interface Branch {
  fixed: Map<string, Branch>;
  dynamic: { segment: Segment; pattern?: RegExp; branch: Branch }[];
  route?: string;
}

const PARAM = /\[+(?:\.{3})?([^\][/]+)\]+/g;

/** Whether the route has a dynamic segment. */
export function isDynamicRoute(route: string): boolean {
  return /\[[^/]+\]/.test(route);
}

/** Splits a route into its segments. */
export function segmentsOf(route: string): Segment[] {
  return route.split("/").filter(Boolean).map((text) => {
    const names = [...text.matchAll(PARAM)].map((match) => match[1]);
    if (!names.length) return { kind: "fixed", text, names };
    if (/^\[\[\.{3}[^\]]+\]\]$/.test(text)) return { kind: "optional", text, names };
    if (/^\[\.{3}[^\]]+\]$/.test(text)) return { kind: "rest", text, names };
    return { kind: text === `[${names[0]}]` ? "param" : "partial", text, names };
  });
}

/** Orders routes so that the first to match a path is the right one. */
export function sortRoutes(routes: string[]): string[] {
  const rank = (route: string) => segmentsOf(route).map(({ kind }) => KINDS.indexOf(kind)).join("");
  return routes.map((route) => [`${rank(route)} ${route}`, route]).sort(([a], [b]) => a < b ? -1 : 1).map(([, b]) => b);
}

/** The source of a regular expression for the route's paths, with one group for each param. */
export function routePattern(route: string): string {
  const parts = segmentsOf(route).map(({ kind, text }) => {
    if (kind === "optional") return "(?:/(.+?))?";
    if (kind === "rest") return "/(.+?)";
    return `/${segmentPattern(text, "([^/]+?)", encodeURI)}`;
  });
  return `^${parts.join("")}/?$`;
}

function segmentPattern(text: string, group: string, spell = (fixed: string) => fixed): string {
  return text.split(PARAM).map((part, i) => i % 2 ? group : spell(part).replace(/[^\w%-]/g, "\\$&")).join("");
}

/**
 * Returns a function that matches a path's decoded segments. It walks a tree, so its cost follows the depth of the
 * path and not the number of routes.
 */
export function createMatcher(routes: string[]): (segments: string[]) => RouteMatch | undefined {
  const root: Branch = { fixed: new Map(), dynamic: [] };
  for (const route of sortRoutes(routes)) segmentsOf(route).reduce(grow, root).route = route;
  return (segments) => descend(root, segments, 0);
}

function grow(parent: Branch, segment: Segment): Branch {
  const { kind, text } = segment;
  const known = parent.fixed.get(text) ?? parent.dynamic.find((edge) => edge.segment.text === text)?.branch;
  if (known) return known;
  const branch: Branch = { fixed: new Map(), dynamic: [] };
  const pattern = kind === "partial" ? new RegExp(`^${segmentPattern(text, "(.+?)")}$`, "s") : undefined;
  if (kind === "fixed") parent.fixed.set(text, branch);
  else parent.dynamic.push({ segment, pattern, branch });
  return branch;
}

function descend(branch: Branch, path: string[], depth: number): RouteMatch | undefined {
  const ended = depth === path.length;
  if (ended && branch.route) return { route: branch.route, params: undefined };
  const fixed = ended ? undefined : branch.fixed.get(path[depth]);
  const found = fixed && descend(fixed, path, depth + 1);
  if (found) return found;

  for (const { segment: { kind, names }, pattern, branch: next } of branch.dynamic) {
    if (ended) {
      if (kind === "optional") return { route: next.route!, params: {} };
    } else if (kind === "rest" || kind === "optional") {
      return { route: next.route!, params: { [names[0]]: path.slice(depth) } };
    } else {
      const values = pattern ? pattern.exec(path[depth])?.slice(1) : [path[depth]];
      const match = values && descend(next, path, depth + 1);
      if (!match) continue;
      const params: Query = {};
      for (let i = 0; i < names.length; i++) params[names[i]] = values[i];
      return { route: match.route, params: match.params ? Object.assign(params, match.params) : params };
    }
  }
}

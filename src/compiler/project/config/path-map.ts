/**
 * In development, the paths that `exportPathMap` makes up are served as they will be in the export.
 * @module
 */
import { formatQuery } from "../../../shared/routing/format-query.ts";
import type { Query } from "../../../shared/routing/query.ts";
import type { RewriteRule } from "../../../shared/routing/rules.ts";
import type { UserConfig } from "../../../shared/config/user-config.ts";
import { escapeRegExp } from "../../base/glob.ts";
import { type Checker, OBJECT } from "./checker.ts";

/** A rewrite for each path of the map. As in Next.js, the function is given no pages. */
export async function pathMapRewrites(
  raw: UserConfig,
  at: { dir: string; distDir: string },
  checker: Checker,
): Promise<RewriteRule[]> {
  const context = { ...at, dev: true, outDir: null as never, buildId: "development" };
  const map = checker.allow(
    "exportPathMap()",
    await checker.call("exportPathMap", () => raw.exportPathMap!({}, context)),
    OBJECT,
  );
  return Object.entries(map ?? {}).flatMap(([written, entry]) => {
    const { page, query = {} } = entry as { page?: string; query?: Query } ?? {};
    if (typeof page !== "string") return [];
    const path = written.replace(/\/$/, "").replace(/[^!-~]+/g, encodeURIComponent);
    // A dynamic page takes its params from the path itself.
    const target = page.includes("[") ? path : page.replace(/^\/index$/, "/");
    const pairs = formatQuery(query).replace(/^\?/, "").split("&").filter(Boolean);
    if ((target === (path || "/")) && !pairs.length && raw.useFileSystemPublicRoutes !== false) return [];
    return {
      regex: `^${escapeRegExp(path)}\\/?$`,
      groups: [],
      to: { path: [target], query: pairs.map((pair) => [pair]), hash: [] },
      passesParams: false,
    };
  });
}

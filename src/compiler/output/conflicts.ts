/**
 * Two things that claim one URL. Next.js refuses to build such an app. Here one of the two wins, and a warning says
 * which.
 * @module
 */
import { join } from "node:path";
import type { PageFacts, StaticTarget } from "../../shared/formats/manifest.ts";
import { nextSays } from "../../shared/next-words.ts";
import { isDynamicRoute, sortRoutes } from "../../shared/routing/routes.ts";
import { isFile } from "../base/disk.ts";
import { isOwnFile } from "../base/paths.ts";
import type { Project } from "../project/project.ts";

/** Warns of each page that a file of `public/` hides, and of each listed path that another page has too. */
export function warnOfConflicts(project: Project, facts: Record<string, PageFacts>): void {
  const { root, files, nameOf, warn } = project;
  for (const [route, file] of Object.entries({ ...files.pages, ...files.apis })) {
    if (isOwnFile(file) || !isFile(join(root, "public", route))) continue;
    warn(
      `${nameOf(file)}: public${route} is served in its place.\nRename or remove one of the two.` +
        nextSays("Conflicting public and page files were found.", "conflicting-public-file-page"),
    );
  }

  // Some file systems tell no case apart, and there one exported page would replace the other.
  const keyOf = ({ path, locale }: StaticTarget) => `${locale} ${path.toLowerCase()}`;
  const fixed = new Map(Object.keys(facts).map((route) => [route.toLowerCase(), { route, path: route }]));
  const listed = new Map<string, StaticTarget>();
  for (const route of sortRoutes(Object.keys(facts)).filter(isDynamicRoute)) {
    for (const target of facts[route].kind === "ssg" ? facts[route].targets : []) {
      const other = fixed.get(target.path.toLowerCase()) ?? listed.get(keyOf(target));
      if (!other) listed.set(keyOf(target), target);
      if (!other || other.route === route) continue;
      const [file, otherFile] = [route, other.route].map((name) => nameOf(files.pages[name]));
      const clash = other.path === target.path ? "which" : `which differs only in case from ${other.path}, which`;
      warn(
        `${file}: getStaticPaths lists ${target.path}, ${clash} ${otherFile} serves. Leave it out of the list.` +
          nextSays(
            "Conflicting paths returned from getStaticPaths, paths must be unique per page: " +
              `path: "${target.path}" from page: "${route}" conflicts with path: "${other.path}"`,
            "conflicting-ssg-paths",
          ),
      );
    }
  }
}

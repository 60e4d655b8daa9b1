/**
 * Finds the data files that an app reads while it serves, so that a standalone build can carry them.
 * @module
 */
import { existsSync, readdirSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { globSource } from "../../base/glob.ts";
import { packageOf } from "../../base/installed.ts";
import { buildFolderOf } from "../build-folder.ts";
import { isOwnFile } from "../../base/paths.ts";
import type { Project } from "../../project/project.ts";
import { isWithin } from "./folder.ts";

/** The fixed start of a path that is built on the working folder, as in `join(process.cwd(), "posts", name)`. */
const FROM_CWD = /process\.cwd\(\)(?:((?:\s*,\s*["'][^"'\n]+["'])+)|\s*[,+]\s*["'`]([^"'`$\n]+)|\}([^`$\n]+))/g;

/** The app's own files that its code names from the working folder, and those of `outputFileTracingIncludes`. */
export function filesReadAtRunTime(project: Project, sources: Map<string, string>): string[] {
  const { root, config: { raw } } = project;
  const named = [...sources].filter(([file]) => !packageOf(file) && !isOwnFile(file)).flatMap(([, text]) =>
    [...text.matchAll(FROM_CWD)].map(([, parts, joined, inTemplate]) =>
      parts ? join(...parts.split(/["']/).filter((_, i) => i % 2)) : joined ?? inTemplate
    )
  );
  type Includes = { outputFileTracingIncludes?: Record<string, string[]> } | undefined;
  const globs = Object.values(
    (raw as Includes)?.outputFileTracingIncludes ?? (raw.experimental as Includes)?.outputFileTracingIncludes ?? {},
  );
  return [...named.map((path) => join(root, path)), ...globs.flat().flatMap((glob) => expand(root, glob))]
    .filter((path) =>
      isWithin(path, root) && !isWithin(buildFolderOf(project), path) && !isWithin(path, buildFolderOf(project))
    )
    .filter((path) => !/^(package\.json|node_modules|\.env.*|\.git)$/.test(relative(root, path)));
}

function expand(root: string, glob: string): string[] {
  const at = glob.search(/[^/]*[*?{]/);
  if (at < 0) return [join(root, glob)];
  const folder = join(root, glob.slice(0, at));
  const pattern = new RegExp(globSource(glob.slice(at)));
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : [];
  return names.filter((name) => pattern.test(name.replaceAll(sep, "/"))).map((name) => join(folder, name));
}

/**
 * Notices what in a project reads the build folder of Next.js.
 * @module
 */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isFile } from "../../compiler/base/disk.ts";
import { describePackage } from "../../compiler/base/installed.ts";
import { DEFAULT_DIST_DIR } from "../../compiler/project/config/load.ts";
import type { Project } from "../../compiler/project/project.ts";

const DEPLOYING = /^((Docker|Container)file(\..*)?|.*\.[dD]ockerfile|(docker-)?compose\.ya?ml|Procfile|.*\.sh)$/;
const READS_BUILD = /\.next[\\/](standalone|static|server|BUILD_ID)\b|COPY\s.*\.next\b/;

/** Names each such tool, unless the app builds where they look. */
export function buildReaders({ root, config }: Project): string[] {
  if (config.distDir !== join(root, DEFAULT_DIST_DIR)) return [];
  const { scripts = {}, dependencies, devDependencies } = describePackage(root);
  return [
    ..."next-sitemap" in { ...dependencies, ...devDependencies } ? ["next-sitemap"] : [],
    ...Object.keys(scripts).filter((name) => READS_BUILD.test(scripts[name])).map((name) => `the script "${name}"`),
    ...readdirSync(root).filter((name) =>
      DEPLOYING.test(name) && isFile(join(root, name)) && READS_BUILD.test(readFileSync(join(root, name), "utf8"))
    ),
  ];
}

/**
 * `skerry export`: writes the current build as plain files.
 * @module
 */
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { buildFolderOf } from "../compiler/project/build-place.ts";
import { exportBuild, exportFolderOf } from "../compiler/output/targets/static.ts";
import { loadProject } from "../compiler/toolchains/index.ts";
import { importBundle, readBuild } from "../hosts/build/stored-build.ts";
import { BUILD_FILES } from "../shared/formats/build.ts";
import { print } from "./print.ts";

/** Exports the app in `dir`. As in Next.js, `getInitialProps` runs again and `getStaticProps` does not. */
export async function runExport({ dir, out }: { dir: string; out?: string }): Promise<void> {
  const project = await loadProject(dir);
  const stored = readBuild(buildFolderOf(project));
  if (!stored) return void await (await import("./build.ts")).runBuild({ dir, target: "static", out });

  const buildDir = join(stored.distDir, "builds", stored.stamp);
  const read = (file: string) => JSON.parse(readFileSync(join(buildDir, file), "utf8"));
  const names: string[] = read(BUILD_FILES.assets);
  out ??= exportFolderOf(project);
  const count = await exportBuild({
    project,
    buildDir,
    out,
    bundle: await importBundle(stored),
    manifest: read(BUILD_FILES.manifest),
    facts: read(BUILD_FILES.facts),
    assets: new Map(names.map((name) => [name, readFileSync(join(stored.distDir, "static", name))])),
  });
  print(`Exported ${count} ${count === 1 ? "page" : "pages"} of the last build to ${relative(".", out)}`);
}

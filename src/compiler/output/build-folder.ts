/**
 * The build folder. A build is written beside the current one and takes its place by one rename, so a failed build
 * changes nothing and a running server keeps its files.
 * @module
 */
import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import {
  BUILD_FILES,
  BUILD_FORMAT,
  type BuildPointer,
  POINTER_FILE,
  type TargetName,
} from "../../shared/formats/build.ts";
import type { Manifest } from "../../shared/formats/manifest.ts";
import { retryIfHeldSync } from "../../shared/held-files.ts";
import { isFile, statOf } from "../base/disk.ts";
import { DEFAULT_DIST_DIR, loadConfig } from "../project/config/load.ts";
import { Problem } from "../base/problem.ts";
import type { Project } from "../project/project.ts";
import { buildFolderOf, makeBuildFolder } from "../project/build-place.ts";

/** A build that is being written. */
export interface Output {
  /** `builds/<stamp>` in the build folder. */
  dir: string;
  stamp: string;
  /** What was made of it, and where. `writeTarget` sets this. */
  target: { name: TargetName; out?: string };
  /** Makes it the current build, and removes all but the one before. */
  publish(manifest: Manifest): Promise<void>;
  /** Removes it. */
  discard(): void;
}

/** After this long, an unfinished build is taken to have been killed. */
const ABANDONED_MS = 6 * 3_600_000;

/** The build folder that the config of the app in `root` names. */
export async function configuredBuildFolder(root: string): Promise<string> {
  return buildFolderOf({ root, config: await loadConfig(root, { dev: false, warn() {} }) });
}

/** Makes the folder of a new build. */
export function beginOutput(project: Project): Output {
  const distDir = buildFolderOf(project);
  const stamp = `${Date.now().toString(36)}-${randomBytes(4).toString("hex")}`;
  const dir = join(distDir, "builds", stamp);
  try {
    makeBuildFolder(distDir);
    mkdirSync(join(dir, "server"), { recursive: true });
    // CI scripts save and restore this folder, and fail if it is missing.
    mkdirSync(join(distDir, "cache"), { recursive: true });
  } catch (error) {
    const cause = (error as { code?: string }).code;
    throw new Problem(
      `Cannot write to ${distDir} (${cause}).\nMake it a writable folder, or set "distDir" in the config.`,
    );
  }
  const strays = straysIn(project, distDir);
  const output: Output = {
    dir,
    stamp,
    target: { name: "server" },
    discard: () => rmSync(dir, { recursive: true, force: true }),
    async publish(manifest) {
      await project.config.writeStartConfig(join(dir, BUILD_FILES.config));
      const { files } = project.assets;
      for (const [name, content] of files) writeAtomically(join(distDir, "static", name), content);
      writeFileSync(join(dir, BUILD_FILES.assets), JSON.stringify([...files.keys()]));
      writeFileSync(join(dir, BUILD_FILES.manifest), JSON.stringify(manifest));
      if (distDir !== join(project.root, DEFAULT_DIST_DIR)) {
        const exportDir = output.target.name === "static" ? output.target.out : undefined;
        (await import("./tool-files.ts")).writeToolFiles(project, manifest, { distDir, buildDir: dir, exportDir });
      }

      const previous = readJson<BuildPointer>(join(distDir, POINTER_FILE))?.stamp;
      const { name: target, out } = output.target;
      const pointer: BuildPointer = {
        format: BUILD_FORMAT,
        stamp,
        previous,
        target,
        out: out && slashed(distDir, out),
      };
      writeAtomically(join(distDir, "build.mjs"), importableBuild(slashed(project.root, distDir), stamp));
      writeAtomically(join(distDir, POINTER_FILE), `${JSON.stringify(pointer, null, 2)}\n`);
      for (const file of strays()) remove(file);
      prune(distDir, previous ? [stamp, previous] : [stamp]);
    },
  };
  return output;
}

/** The hashed files of the current build, by name and place on disk. A new target carries them for open tabs. */
export function publishedAssets(project: Project): [name: string, file: string][] {
  const distDir = buildFolderOf(project);
  const stamp = readJson<BuildPointer>(join(distDir, POINTER_FILE))?.stamp;
  return (stamp ? carriedOf(distDir, stamp) : [])
    .map((name): [string, string] => [name, join(distDir, "static", name)])
    .filter(([, file]) => existsSync(file));
}

/**
 * Notes the loose files of a `.next`, which every build of Next.js empties. The function gives those that the build
 * has not written again. Any other folder may be one where the app keeps something.
 */
function straysIn({ config }: Project, distDir: string): () => string[] {
  const isEmptied = basename(distDir) === ".next" && config.raw.cleanDistDir !== false;
  const files = (isEmptied ? namesIn(distDir) : []).filter((name) => name[0] !== ".").map((name) =>
    join(distDir, name)
  );
  const changed = (file: string) => statOf(file)?.ctimeMs;
  const before = new Map(files.filter(isFile).map((file) => [file, changed(file)]));
  return () => [...before.keys()].filter((file) => changed(file) === before.get(file));
}

function importableBuild(distDir: string, stamp: string): string {
  return `export * as bundle from "./builds/${stamp}/${BUILD_FILES.bundle}";
export const distDir = ${JSON.stringify(distDir)};
export const stamp = "${stamp}";
`;
}

function prune(distDir: string, kept: string[]): void {
  for (const stamp of namesIn(join(distDir, "builds"))) {
    const dir = join(distDir, "builds", stamp);
    // A folder with no manifest may be another build that is still running.
    const running = !existsSync(join(dir, BUILD_FILES.manifest)) && statSync(dir).mtimeMs > Date.now() - ABANDONED_MS;
    if (!kept.includes(stamp) && !running) remove(dir);
  }
  for (const stamp of namesIn(join(distDir, "cache", "pages"))) {
    if (!kept.includes(stamp)) remove(join(distDir, "cache", "pages", stamp));
  }
  const needed = new Set(
    [assetsOf(distDir, kept[0]), ...kept.slice(1).map((stamp) => carriedOf(distDir, stamp))].flat(),
  );
  function pruneAssets(prefix: string): void {
    for (const entry of readdirSync(join(distDir, "static", prefix), { withFileTypes: true })) {
      const path = join(distDir, "static", prefix, entry.name);
      if (entry.isDirectory()) pruneAssets(`${prefix}${entry.name}/`);
      if (entry.isDirectory() ? !namesIn(path).length : !needed.has(prefix + entry.name)) remove(path);
    }
  }
  if (existsSync(join(distDir, "static"))) pruneAssets("");
}

// Windows keeps what a running server has open. The build is published by now, and the next one tries again.
function remove(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true });
  } catch (error) {
    console.warn(`warning: could not remove ${path} (${(error as { code?: string }).code}).`);
  }
}

function assetsOf(distDir: string, stamp: string): string[] {
  return readJson<string[]>(join(distDir, "builds", stamp, BUILD_FILES.assets)) ?? [];
}

/** Those that outlive their build. Apps learn of a deploy when the two that are named for it have gone. */
function carriedOf(distDir: string, stamp: string): string[] {
  return assetsOf(distDir, stamp).filter((name) => !/\/_(build|ssg)Manifest\.js$/.test(name));
}

function writeAtomically(file: string, content: string | Uint8Array): void {
  const temporary = join(dirname(file), `.${process.pid}.tmp`);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(temporary, content);
  retryIfHeldSync(() => renameSync(temporary, file));
}

// What an earlier build left may be missing or damaged, which must not stop the build that replaces it.
function readJson<T>(file: string): T | undefined {
  try {
    return JSON.parse(readFileSync(file, "utf8")) ?? undefined;
  } catch {
    return undefined;
  }
}

function namesIn(folder: string): string[] {
  return existsSync(folder) ? readdirSync(folder) : [];
}

function slashed(from: string, to: string): string {
  return relative(from, to).replaceAll(sep, "/");
}

/**
 * Filling a target's folder.
 * @module
 */
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";
import { BUILD_FILES, type PackIndex, POINTER_FILE } from "../../../shared/formats/build.ts";
import { retryIfHeldSync } from "../../../shared/held-files.ts";
import { publishedAssets } from "../build-folder.ts";
import { buildFolderOf } from "../../project/build-place.ts";
import { Problem } from "../../base/problem.ts";
import type { Project } from "../../project/project.ts";

const SOURCE_FOLDERS = [
  "pages",
  "src",
  "app",
  "components",
  "lib",
  "styles",
  "islands",
  "widgets",
  "public",
  "static",
  ".git",
];

/** Empties `out` and lets `fill` write it. If that fails, what was there comes back. */
export async function replaceFolder<T>(project: Project, out: string, fill: () => Promise<T>): Promise<T> {
  refuseIfPrecious(project, out);
  mkdirSync(out, { recursive: true });
  // The folder itself stays, since it may be a mount point or a shell's working folder.
  const old = `.skerry-old-${process.pid}`;
  const others = () => readdirSync(out).filter((name) => name !== old);
  mkdirSync(join(out, old), { recursive: true });
  for (const name of others()) move(join(out, name), join(out, old, name));
  try {
    return await fill();
  } catch (error) {
    for (const name of others()) rmSync(join(out, name), { recursive: true });
    for (const name of readdirSync(join(out, old))) move(join(out, old, name), join(out, name));
    throw error;
  } finally {
    rmSync(join(out, old), { recursive: true });
  }
}

/** Writes a file, and the folders above it. */
export function writeInto(file: string, content: string | Uint8Array): void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
}

/** Copies a file or a folder if it is there, following links and leaving out what `keep` refuses. */
export function copyInto(
  from: string,
  to: string,
  keep: (name: string) => boolean = () => true,
  above: string[] = [],
): void {
  if (!existsSync(from)) return;
  if (statSync(from).isFile()) return cpSync(realpathSync(from), to);
  const real = realpathSync(from);
  if (above.includes(real) || !statSync(real).isDirectory()) return;
  for (const name of readdirSync(from)) {
    if (keep(name)) copyInto(join(from, name), join(to, name), keep, [...above, real]);
  }
}

/** Copies `static/` and `public/` to where their URLs point, without the secrets and litter that no host should serve. */
export function copyPublicFiles({ root }: Project, out: string, publicTo = out): void {
  const keep = (name: string) => !/^\.(git|DS_Store|env(\..*)?)$/.test(name);
  copyInto(join(root, "static"), join(out, "static"), keep);
  copyInto(join(root, "public"), publicTo, keep);
}

/** Writes a build's hashed files, and those of the build before it for tabs that are still open. */
export function writeAssets(project: Project, folder: string, assets = project.assets.files): void {
  for (const [name, file] of publishedAssets(project)) if (!assets.has(name)) copyInto(file, join(folder, name));
  for (const [name, content] of assets) writeInto(join(folder, name), content);
}

/** The stored bytes of each prerendered page, by key. */
export function readPack(buildDir: string): Map<string, Uint8Array> {
  const pack = readFileSync(join(buildDir, BUILD_FILES.pack));
  const index: PackIndex = JSON.parse(readFileSync(join(buildDir, BUILD_FILES.index), "utf8"));
  return new Map(Object.entries(index).map(([key, [at, length]]) => [key, pack.subarray(at, at + length)]));
}

/** Whether `path` is `folder` or lies in it. */
export function isWithin(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** Throws for a folder whose files must not make way for a target's. */
export function refuseIfPrecious(project: Project, folder: string): void {
  const out = existsSync(folder) ? realpathSync(folder) : folder;
  const { root } = project;
  const distDir = buildFolderOf(project);
  const has = (name: string) => existsSync(join(out, name));
  const isStandalone = has(".skerry/builds") && !has(`.skerry/${POINTER_FILE}`);
  const reason = isWithin(root, out)
    ? "holds the app"
    : isWithin(distDir, out) || ["builds", "static", "cache"].some((name) => isWithin(out, join(distDir, name)))
    ? "holds the build"
    : SOURCE_FOLDERS.some((name) => isWithin(out, join(root, name))) || basename(out) === "node_modules"
    ? "is part of the app's source"
    : has(".") && !statSync(out).isDirectory()
    ? "is a file"
    : has("package.json") && has("pages") && !has("pages-manifest.json") && !isStandalone || has(".git") && has("src")
    ? "looks like another project"
    : undefined;
  if (reason) throw new Problem(`Cannot write to ${out}: it ${reason}, and would be emptied.\nChoose another folder.`);
}

// In a container, a folder from a lower layer of the image cannot be renamed.
function move(from: string, to: string): void {
  try {
    retryIfHeldSync(() => renameSync(from, to));
  } catch (error) {
    if ((error as { code?: string }).code !== "EXDEV") throw error;
    cpSync(from, to, { recursive: true });
    rmSync(from, { recursive: true });
  }
}

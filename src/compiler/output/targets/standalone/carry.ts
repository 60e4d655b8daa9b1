/**
 * Copies traced files into a standalone folder: the app's to their own paths, and those of packages into a
 * `node_modules` with no links, however they were installed.
 * @module
 */
import { existsSync, lstatSync, readdirSync, statSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { globSource } from "../../../base/glob.ts";
import { findInstalled, type Installed, packageOf } from "../../../base/installed.ts";
import { isInPackage } from "../../../base/paths.ts";
import type { Project } from "../../../project/project.ts";
import { buildFolderOf } from "../../../project/build-place.ts";
import { copyInto, isWithin } from "../folder.ts";
import { platformPackages } from "../native.ts";
import type { Trace } from "./trace.ts";

type Globs = Record<string, string[]>;

/** No tracer follows every path that code can build, so a package up to this size that the bundle loads goes whole. */
const SMALL_BYTES = 4 * 2 ** 20;
const NEVER_RUN = /^node_modules$|\.(d\.[cm]?ts|[cm]?[jt]s\.map)$/;
const ALL_ROUTES = /^(\/?\*\*?|\/?\*\*\/\*|next-server)$/;

/** Copies what was traced, and what the config's `outputFileTracingIncludes` adds. */
export function carry(project: Project, trace: Trace, out: string): void {
  const { root } = project;
  const { includes, excludes } = globsOf(project);
  const isKept = (file: string) => !excludes.some((pattern) => pattern.test(project.nameOf(file)));
  const named = new Map(trace.uses.map(({ installed }) => [installed.folder, installed]));
  const ownerOf = (file: string) => nearest(file, named) ?? packageOf(file);

  const files = new Map<string, string[]>();
  const reachedByPath: Installed[] = [];
  for (const file of trace.files.filter(isKept)) {
    if (isInPackage(file) && lstatSync(file).isSymbolicLink()) continue;
    const owner = ownerOf(file);
    if (isWithin(file, root) && !isInPackage(file)) copyInto(file, join(out, relative(root, file)));
    if (!owner) continue;
    if (!files.has(owner.folder) && !named.has(owner.folder)) reachedByPath.push(owner);
    files.set(owner.folder, [...files.get(owner.folder) ?? [], file]);
  }

  const needs = new Map<string | undefined, Installed[]>();
  for (const { by, installed } of trace.uses) {
    const user = by && ownerOf(by)?.folder;
    if (files.has(installed.folder)) needs.set(user, [...needs.get(user) ?? [], installed]);
  }
  const direct = needs.get(undefined) ?? [];
  const whole = new Set(direct.map(({ folder }) => folder).filter((folder) => sizeOf(folder) <= SMALL_BYTES));
  function needsOf(installed: Installed): Installed[] {
    // Their names are worked out at run time.
    const binaries = platformPackages(installed).flatMap((name) => findInstalled(name, installed.folder) ?? []);
    for (const { folder } of binaries) whole.add(folder);
    return [...binaries, ...needs.get(installed.folder) ?? []];
  }
  for (const [copy, folder] of placePackages([...direct, ...reachedByPath], needsOf, out)) {
    const all = [...whole.has(folder) ? filesOf(folder).filter(isKept) : [], ...files.get(folder) ?? []];
    for (const file of new Set(all)) copyInto(file, join(copy, relative(folder, file)));
  }

  for (const path of includes) {
    const owner = packageOf(path + sep);
    if (isWithin(path, root)) copyInto(path, join(out, relative(root, path)));
    else if (owner) copyInto(path, join(out, "node_modules", owner.name, relative(owner.folder, path)));
  }
}

/** The source of each copy, by its folder. A package is nested only where versions clash. */
function placePackages(
  first: Installed[],
  needsOf: (user: Installed) => Installed[],
  out: string,
): Map<string, string> {
  const placed = new Map<string, string>();
  const queue = first.map((installed) => ({ installed, user: out }));
  for (const { installed, user } of queue) {
    const { name, folder } = installed;
    let seen: string | undefined;
    for (let above = user; !seen && isWithin(above, out); above = dirname(above)) {
      seen = placed.get(join(above, "node_modules", name));
    }
    const copy = join(seen ? user : out, "node_modules", name);
    if (seen === folder || placed.has(copy)) continue;
    placed.set(copy, folder);
    for (const needed of needsOf(installed)) queue.push({ installed: needed, user: copy });
  }
  return placed;
}

function nearest(file: string, packages: Map<string, Installed>): Installed | undefined {
  const folder = dirname(file);
  return packages.get(folder) ?? (folder === file ? undefined : nearest(folder, packages));
}

function filesOf(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !NEVER_RUN.test(name))
    .flatMap((entry) => entry.isDirectory() ? filesOf(join(folder, entry.name)) : join(folder, entry.name));
}

function sizeOf(folder: string): number {
  return filesOf(folder).reduce((sum, file) => sum + (statSync(file, { throwIfNoEntry: false })?.size ?? 0), 0);
}

/** One server has all the routes, so it includes what any of them does, and excludes only what all do. */
function globsOf(project: Project): { includes: string[]; excludes: RegExp[] } {
  const { root, config: { raw } } = project;
  const option = (name: string) => Object.entries((raw[name] ?? raw.experimental?.[name] ?? {}) as Globs);
  const distDir = buildFolderOf(project);
  return {
    includes: option("outputFileTracingIncludes").flatMap(([, globs]) => globs).flatMap((glob) => expand(root, glob))
      .filter((path) => !isWithin(distDir, path) && !isWithin(path, distDir))
      .filter((path) => !/^(package\.json|\.env.*|\.git)$/.test(relative(root, path))),
    excludes: option("outputFileTracingExcludes").filter(([route]) => ALL_ROUTES.test(route))
      .flatMap(([, globs]) => globs).map((glob) => new RegExp(globSource(glob.replace(/^\.\//, "")))),
  };
}

function expand(root: string, glob: string): string[] {
  const at = glob.search(/[^/]*[*?{]/);
  if (at < 0) return [join(root, glob)];
  const folder = join(root, glob.slice(0, at));
  const pattern = new RegExp(globSource(glob.slice(at)));
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : [];
  return names.filter((name) => pattern.test(name.replaceAll(sep, "/"))).map((name) => join(folder, name));
}

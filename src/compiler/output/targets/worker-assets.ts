/**
 * The assets of a worker build: public files, hashed files and prerendered pages.
 * @module
 */
import { existsSync, readdirSync, rmSync, statSync } from "node:fs";
import { basename, join, sep } from "node:path";
import type { WorkerBuild } from "../../../shared/formats/build.ts";
import type { Manifest } from "../../../shared/formats/manifest.ts";
import type { Source } from "../../../shared/routing/rules.ts";
import { Problem } from "../../base/problem.ts";
import { copyPublicFiles, readPack, writeAssets, writeInto } from "./folder.ts";
import type { TargetJob } from "./job.ts";

const HASHED = "/_next/static/";
const MAX_BYTES = 25 * 2 ** 20;
/** On the free plan. A paid one allows five times as many. */
const MAX_FILES = 20_000;

/** What was written. */
export interface WorkerAssets extends Pick<WorkerBuild, "files" | "pages"> {
  /** The paths that need not run the worker, as a pattern. */
  direct: string | undefined;
}

/** Fills the folder. Hashed files lie under the base path, where Cloudflare looks for them. */
export function writeWorkerAssets(
  { compilation: { project }, output, manifest }: TargetJob,
  folder: string,
): WorkerAssets {
  const { basePath } = manifest.settings;
  copyPublicFiles(project, folder);
  for (const [name, option] of [["_redirects", "redirects"], ["_headers", "headers"]]) {
    if (!existsSync(join(folder, name))) continue;
    // Cloudflare would apply them to what the worker reads, and never to what it answers.
    rmSync(join(folder, name), { recursive: true });
    project.warn(
      `public/${name} has no effect on a worker, and is left out. Move its rules to ${option}() in the config.`,
    );
  }
  const files = listFiles(folder, "");
  writeAssets(project, join(folder, basePath, HASHED));
  const hashed = listFiles(join(folder, basePath, HASHED), HASHED.slice(0, -1));

  const pages: WorkerBuild["pages"] = {};
  let count = 0;
  for (const [key, bytes] of readPack(output.dir)) {
    checkSize(`The page ${key.split("|").at(-1)}`, bytes.length);
    // These are in no file table, so no request can name one.
    pages[key] = `/_next/pages/${manifest.stamp}/${count++}`;
    writeInto(join(folder, pages[key]), bytes);
  }
  for (const [path, [size]] of Object.entries(Object.assign(files, hashed))) checkSize(`The file ${path}`, size);
  count += Object.keys(files).length;
  if (count > MAX_FILES) {
    project.warn(
      `the worker has ${count} assets, and Cloudflare's free plan takes ${MAX_FILES}. Prerender fewer paths.`,
    );
  }

  const headers = directHeaders(manifest, Object.keys(hashed));
  const direct = headers && `${basePath}${HASHED}*`;
  if (direct) {
    writeInto(
      join(folder, "_headers"),
      `${direct}\n${[...headers].map(([name, value]) => `  ${name}: ${value}\n`).join("")}`,
    );
  }
  return { files, pages, direct };
}

function checkSize(what: string, bytes: number): void {
  if (bytes <= MAX_BYTES) return;
  throw new Problem(
    `${what} has ${(bytes / 2 ** 20).toFixed(1)} MiB, and an asset of a worker may have 25.\n` +
      "Make it smaller, or serve it from elsewhere, such as R2.",
  );
}

/** The headers of every hashed file, or undefined if middleware or a rule needs to see the requests for one. */
function directHeaders({ middleware, settings }: Manifest, paths: string[]): Map<string, string> | undefined {
  const { basePath, i18n, rules } = settings;
  function matchedBy(source: Source): string[] {
    const regex = new RegExp(source.regex, "is");
    const base = source.basePath === false ? basePath : "";
    const locales = source.locale === false ? i18n?.locales.map((locale) => `/${locale}`) ?? [] : [];
    return paths.filter((path) => ["", ...locales].some((locale) => regex.test(base + locale + path)));
  }
  if ([...middleware ?? [], ...rules.beforeFiles].some((source) => matchedBy(source).length)) return;

  const headers = new Map([["cache-control", "public, max-age=31536000, immutable"]]);
  for (const rule of rules.headers) {
    const { length } = matchedBy(rule);
    if (!length) continue;
    // In `_headers` a colon before a name is a placeholder, and a line has a limit.
    const isFixed = rule.headers.flat(2).every((part) =>
      typeof part === "string" && !/:splat|^.{1900}|[\r\n]/s.test(part)
    );
    if (length < paths.length || rule.has?.length || rule.missing?.length || !isFixed) return;
    for (const [name, value] of rule.headers) headers.set(name.join("").toLowerCase(), value.join(""));
  }
  return headers;
}

function listFiles(folder: string, prefix: string): WorkerBuild["files"] {
  const files: WorkerBuild["files"] = {};
  for (const name of existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : []) {
    const stats = statSync(join(folder, name));
    if (!stats.isFile() || basename(name).startsWith(".")) continue;
    files[`${prefix}/${name.replaceAll(sep, "/")}`] = [stats.size, Math.floor(stats.mtimeMs)];
  }
  return files;
}

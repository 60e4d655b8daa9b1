/**
 * `experimental.urlImports`: modules and assets that are imported by URL. Each becomes a file in the build's cache, and
 * is compiled as the app's own files are.
 * @module
 */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import type { Plugin } from "esbuild";
import { Problem } from "../base/problem.ts";
import { readText } from "../base/text.ts";
import type { Project } from "../project/project.ts";
import { download } from "./fonts/download.ts";
import { isAsset } from "./media.ts";

/** Where Next.js keeps what it downloaded, for the app to commit. */
const LOCK = "next.lock";
const KNOWN_ENDING = /\.([cm]?[jt]sx?|json|css|wasm)$/;

/** The URL that each downloaded file came from. */
const origins = new Map<string, string>();

/** Whether the config allows this URL to be imported. */
export function isImportable({ config }: Project, url: string): boolean {
  const given = config.raw.experimental?.urlImports;
  const allowed: unknown[] = (Array.isArray(given) ? given : given?.allowedUris) ?? [];
  return URL.canParse(url) && allowed.some((start) => typeof start === "string" && new URL(url).href.startsWith(start));
}

/** The file that holds what is at an allowed URL. A copy in the app's lock folder comes before the network. */
export async function fileAt(project: Project, url: string): Promise<string> {
  const key = createHash("sha512").update(url).digest("hex").slice(0, 20);
  const name = posix.basename(new URL(url).pathname).replace(/[^\w.-]|^\.+/g, "_") || "index";
  const ending = KNOWN_ENDING.test(name) || isAsset(name) ? "" : ".js";
  const file = join(project.config.distDir, "cache", "urls-v1", key, name + ending);
  const { integrity, copy } = lockOf(project, url, key);
  const fits = (bytes: Uint8Array) =>
    !integrity || integrity === `sha512-${createHash("sha512").update(bytes).digest("base64")}`;
  if (copy && fits(copy) && !(existsSync(file) && copy.equals(readFileSync(file)))) {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, copy);
  }
  await download(project, url, { kind: `what ${LOCK}/lock.json records`, fits }, file).catch((error) => {
    throw new Problem(`cannot import ${url}: ${error.message}.\nCorrect the URL, or install the code as a package.`);
  });
  origins.set(file, url);
  return file;
}

function lockOf({ root }: Project, url: string, key: string): { integrity?: string; copy?: Buffer } {
  const [lock, data] = ["lock.json", "data"].map((name) => join(root, LOCK, name));
  if (!existsSync(lock)) return {};
  const names = existsSync(data) ? readdirSync(data, { recursive: true, encoding: "utf8" }) : [];
  const name = names.find((name) => name.includes(`_${key}`));
  return {
    integrity: JSON.parse(readText(lock))[url]?.integrity,
    copy: name ? readFileSync(join(data, name)) : undefined,
  };
}

/** Resolves URLs, and the paths that a downloaded module imports. */
export function urlImportsPlugin(project: Project): Plugin {
  return {
    name: "url-imports",
    setup(build): void {
      build.onResolve({ filter: /^(https?:\/\/|\.{0,2}\/)/ }, async ({ path, importer }) => {
        const base = origins.get(importer);
        if (!base && !URL.canParse(path)) return;
        const { href } = new URL(path, base);
        if (isImportable(project, href)) return { path: await fileAt(project, href) };
        throw new Problem(`${href} is imported, but is not allowed.\nAdd its start to "experimental.urlImports".`);
      });
    },
  };
}

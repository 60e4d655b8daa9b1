/**
 * The table of static files on disk. Names are listed once, and sizes are read on each request.
 * @module
 */
import { readdirSync, realpathSync, statSync } from "node:fs";
import { open, readFile } from "node:fs/promises";
import { join } from "node:path";
import type { StaticFile } from "../../server/host.ts";

const CHUNK_BYTES = 64 * 1024;

/** A static file that lies on disk. */
export class DiskFile implements StaticFile {
  readonly path: string;
  /** Where it lies. */
  readonly file: string;

  constructor(path: string, file: string) {
    this.path = path;
    this.file = file;
  }

  stat(): { size: number; modified: number } | undefined {
    const stats = statOf(this.file);
    return stats?.isFile() ? { size: stats.size, modified: stats.mtimeMs } : undefined;
  }

  bytes(): Promise<Uint8Array> {
    return readFile(this.file);
  }

  // The file is opened by the first read, so a body that is never sent, as for HEAD or a 304, holds nothing.
  stream(start: number, end: number): ReadableStream<Uint8Array> {
    let opening: ReturnType<typeof open> | undefined;
    let at = start;
    const close = async () => await (await opening?.catch(() => undefined))?.close();
    return new ReadableStream({
      pull: async (controller) => {
        try {
          const chunk = new Uint8Array(Math.min(CHUNK_BYTES, end - at));
          const { bytesRead } = await (await (opening ??= open(this.file))).read(chunk, 0, chunk.length, at);
          if (!bytesRead && at < end) throw new Error(`${this.path} shrank while it was being sent`);
          at += bytesRead;
          controller.enqueue(chunk.subarray(0, bytesRead));
          if (at < end) return;
          controller.close();
          await close();
        } catch (error) {
          await close();
          throw error;
        }
      },
      cancel: close,
    }, { highWaterMark: 0 });
  }
}

/**
 * Lists an app's `static/` and `public/`, and the hashed files in `assets`. Of two with one path, the later wins.
 */
export function scanFiles(root: string, assets?: string): Map<string, DiskFile> {
  return new Map([
    ...scanFolder(join(root, "static"), "/static"),
    ...scanFolder(join(root, "public"), ""),
    ...assets ? scanFolder(assets, "/_next/static") : [],
  ]);
}

/**
 * Lists the files in a folder by URL path, following symbolic links. Files whose names begin with a dot, such as
 * `.env`, are left out, but not folders such as `.well-known`.
 */
export function* scanFolder(folder: string, prefix: string, above: string[] = []): Generator<[string, DiskFile]> {
  if (!statOf(folder)?.isDirectory()) return;
  const real = realpathSync(folder);
  if (above.includes(real)) return;
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = `${prefix}/${entry.name}`;
    const file = join(folder, entry.name);
    const kind = entry.isSymbolicLink() ? statOf(file) : entry;
    if (kind?.isDirectory() && entry.name !== ".git") yield* scanFolder(file, path, [...above, real]);
    else if (kind?.isFile() && !entry.name.startsWith(".")) yield [path, new DiskFile(path, file)];
  }
}

// Links in a loop, and folders that became files, throw even when missing entries do not.
function statOf(file: string) {
  try {
    return statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

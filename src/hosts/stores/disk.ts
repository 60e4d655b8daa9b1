/**
 * The default page store: a file a page, written atomically, in a folder of bounded size.
 * @module
 */
import { mkdir, readdir, readFile, rename, rm, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import type { PageDetails, PageStore } from "../../server/cache/store.ts";
import { retryIfHeld } from "../../shared/held-files.ts";
import { codeOf } from "../setup-error.ts";

const MAX_BYTES = 2 ** 30;
/** Each page also has an entry in memory, and small pages would fit on the disk in far greater numbers. */
const MAX_PAGES = 100_000;
const BLOCK_BYTES = 4096;
/** A file begins with the time of its page, as a float64. */
const TIME_BYTES = 8;
const ABANDONED_MS = 60_000;

interface Bounds {
  maxBytes?: number;
  maxPages?: number;
}

/** Keeps pages in `folder`. Beyond either bound the oldest are removed, apart from pinned ones, which a build bounds. */
export class DiskStore implements PageStore {
  readonly #folder: string;
  readonly #maxBytes: number;
  readonly #maxPages: number;
  /** The space that each unpinned file takes, by name, oldest first. It is listed before the first write. */
  #sizes: Map<string, number> | undefined;
  #total = 0;
  /** Writes go one at a time, so that comparing with the stored page and replacing it are one step. */
  #writing: Promise<unknown> = Promise.resolve();

  constructor(folder: string, { maxBytes = MAX_BYTES, maxPages = MAX_PAGES }: Bounds = {}) {
    this.#folder = folder;
    this.#maxBytes = maxBytes;
    this.#maxPages = maxPages;
  }

  async get(key: string): Promise<Uint8Array | undefined> {
    const read = (pinned: boolean): Promise<Buffer | undefined> => readIfThere(join(this.#folder, nameOf(key, pinned)));
    const bytes = await read(true) ?? await read(false);
    return bytes?.subarray(TIME_BYTES);
  }

  set(key: string, page: Uint8Array, details: PageDetails): Promise<void> {
    const written = this.#writing.then(() => this.#write(key, page, details));
    this.#writing = written.catch(() => {});
    return written;
  }

  async close(): Promise<void> {
    await this.#writing;
  }

  async #write(key: string, page: Uint8Array, { renderedAt, pinned }: PageDetails): Promise<void> {
    const name = nameOf(key, pinned);
    const file = join(this.#folder, name);
    const known = await readIfThere(file);
    const knownAt = known && known.length >= TIME_BYTES ? known.readDoubleBE() : 0;
    // A time far in the future is damage, and must not block every later write.
    if (knownAt > renderedAt && knownAt < Date.now() + ABANDONED_MS) return;

    const sizes = this.#sizes ??= await this.#survey();
    const bytes = Buffer.concat([Buffer.alloc(TIME_BYTES), page]);
    bytes.writeDoubleBE(renderedAt);
    const temporary = `${file}.${crypto.randomUUID()}.tmp`;
    await mkdir(this.#folder, { recursive: true });
    try {
      await writeFile(temporary, bytes);
      await retryIfHeld(() => rename(temporary, file));
    } catch (error) {
      await rm(temporary, { force: true });
      throw error;
    }
    if (pinned) return;

    this.#total += spaceFor(bytes.length) - (sizes.get(name) ?? 0);
    sizes.delete(name);
    sizes.set(name, spaceFor(bytes.length));
    for (const [oldest, size] of sizes) {
      if (this.#total <= this.#maxBytes && sizes.size <= this.#maxPages) break;
      await rm(join(this.#folder, oldest), { force: true });
      sizes.delete(oldest);
      this.#total -= size;
    }
  }

  // Also clears away the half-written files of a server that was killed.
  async #survey(): Promise<Map<string, number>> {
    await mkdir(this.#folder, { recursive: true });
    const found: { name: string; size: number; time: number }[] = [];
    for (const name of await readdir(this.#folder)) {
      const file = join(this.#folder, name);
      const stats = name.endsWith(".pinned") ? undefined : await stat(file).catch(() => undefined);
      if (!stats) continue;
      if (name.endsWith(".page")) found.push({ name, size: spaceFor(stats.size), time: stats.mtimeMs });
      else if (stats.mtimeMs < Date.now() - ABANDONED_MS) await rm(file, { force: true });
    }
    this.#total = found.reduce((total, { size }) => total + size, 0);
    return new Map(found.sort((a, b) => a.time - b.time).map(({ name, size }) => [name, size]));
  }
}

// Visitors choose keys, so the name is a hash in which they cannot make two collide.
function nameOf(key: string, pinned: boolean): string {
  const hash = process.getBuiltinModule("node:crypto").hash("sha256", key, "hex");
  return `${hash}.${pinned ? "pinned" : "page"}`;
}

function spaceFor(bytes: number): number {
  return Math.ceil(bytes / BLOCK_BYTES) * BLOCK_BYTES;
}

async function readIfThere(file: string): Promise<Buffer | undefined> {
  try {
    return await readFile(file);
  } catch (error) {
    if (codeOf(error) !== "ENOENT" && codeOf(error) !== "ENOTDIR") throw error;
  }
}

/**
 * Optimised images on disk. When they outgrow their limit, those that were used longest ago go first.
 * @module
 */
import { mkdir, readdir, readFile, rename, rm, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import type { Picture } from "../../server/image/types.ts";
import { retryIfHeld } from "../../shared/held-files.ts";

/** A picture with the time at which it was made, in ms since 1970. */
export interface StoredPicture extends Picture {
  madeAt: number;
}

/** A file is one line of JSON that starts with this version, then the image. */
const VERSION = 1;

/** One folder of images, named by the hashes that they are given. */
export class ImageCache {
  readonly #folder: string;
  /** The size of each file, from least to most recently used. */
  #sizes?: Promise<Map<string, number>>;
  #total = 0;

  constructor(folder: string) {
    this.#folder = folder;
  }

  /** Undefined for a file that is absent, damaged or of another version. */
  async get(name: string): Promise<StoredPicture | undefined> {
    try {
      const file = await readFile(join(this.#folder, name));
      const end = file.indexOf("\n");
      const [version, type, maxAge, madeAt, length] = JSON.parse(file.toString("utf8", 0, end));
      if (version !== VERSION || length !== file.length - end - 1) return;
      await this.#note(name, file.length);
      return { bytes: file.subarray(end + 1), type, maxAge, madeAt };
    } catch {
      return undefined;
    }
  }

  /** Stores a picture, and keeps the folder within `limit` bytes. */
  async set(name: string, { bytes, type, maxAge, madeAt }: StoredPicture, limit: number): Promise<void> {
    const file = Buffer.concat([
      Buffer.from(`${JSON.stringify([VERSION, type, maxAge, madeAt, bytes.length])}\n`),
      bytes,
    ]);
    if (file.length > limit) return;
    await mkdir(this.#folder, { recursive: true });
    const sizes = await this.#note(name, file.length);
    const draft = join(this.#folder, `${name}.${crypto.randomUUID()}`);
    await writeFile(draft, file);
    await retryIfHeld(() => rename(draft, join(this.#folder, name)));
    for (const [oldest, size] of sizes) {
      if (this.#total <= limit) break;
      sizes.delete(oldest);
      this.#total -= size;
      await rm(join(this.#folder, oldest), { force: true });
    }
  }

  async #note(name: string, size: number): Promise<Map<string, number>> {
    const sizes = await (this.#sizes ??= this.#survey());
    this.#total += size - (sizes.get(name) ?? 0);
    sizes.delete(name);
    return sizes.set(name, size);
  }

  async #survey(): Promise<Map<string, number>> {
    const files = [];
    for (const name of await readdir(this.#folder)) {
      const found = await stat(join(this.#folder, name)).catch(() => undefined);
      if (found?.isFile()) files.push({ name, size: found.size, time: found.mtimeMs });
    }
    this.#total = files.reduce((sum, { size }) => sum + size, 0);
    return new Map(files.sort((a, b) => a.time - b.time).map(({ name, size }) => [name, size]));
  }
}

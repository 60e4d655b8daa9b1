/**
 * Makes resized images on demand: each once, a few at a time, and kept on disk.
 * @module
 */
import { createHash } from "node:crypto";
import { type ImageJob, type ImageOptimiser, ImageRefusal, REFUSED } from "../../server/image/types.ts";
import { ImageCache, type StoredPicture } from "./cache.ts";
import { download } from "./download.ts";
import { resize, type Sharp } from "./resize.ts";
import { requireOptional, type Whereabouts } from "../optional-package.ts";

/** Where the optimiser keeps its images and finds sharp. */
export interface OptimiserOptions extends Partial<Whereabouts> {
  /** Without one nothing is kept, here or by browsers, which suits files that are being edited. */
  cacheDir?: string;
}

/** Each job holds an original in memory, and each that waits holds a connection. */
const MAX_LOADING = 8;
const MAX_RESIZING = 2;
const MAX_JOBS = 512;

/** Makes the host's optimiser. Nothing is loaded or read before the first image is asked for. */
export function createImageOptimiser(
  { cacheDir, root = process.cwd(), installation }: OptimiserOptions,
): ImageOptimiser {
  const cache = cacheDir ? new ImageCache(cacheDir) : undefined;
  const jobs = new Map<string, Promise<StoredPicture>>();
  const [loading, resizing] = [limiter(MAX_LOADING), limiter(MAX_RESIZING)];
  let sharp: Sharp | null | undefined;
  let hasWarned = false;

  function findSharp(): Sharp | null {
    try {
      return requireOptional<Sharp>("sharp", { root, installation }, "Resizing them");
    } catch (error) {
      console.warn(`warning: images are served at full size. ${(error as Error).message}`);
      return null;
    }
  }

  async function make(name: string, job: ImageJob): Promise<StoredPicture> {
    const made = await loading(async () => {
      const original = await job.load(download);
      if (sharp === undefined) sharp = findSharp();
      return sharp ? resizing(() => resize(sharp!, original, job)) : original;
    });
    const picture = { ...made, maxAge: cache ? made.maxAge : 0, madeAt: Date.now() };
    await cache?.set(name, picture, job.settings.maximumDiskCacheSize).catch((error) => {
      if (!hasWarned) console.warn(`warning: resized images cannot be kept in ${cacheDir}: ${error.message}`);
      hasWarned = true;
    });
    return picture;
  }

  function share(name: string, job: ImageJob): Promise<StoredPicture> {
    if (jobs.has(name)) return jobs.get(name)!;
    if (jobs.size >= MAX_JOBS) {
      return Promise.reject(new ImageRefusal("Too many images are waiting. Try again.", REFUSED.failed, 503));
    }
    const work = make(name, job).finally(() => jobs.delete(name));
    jobs.set(name, work);
    return work;
  }

  return async (job) => {
    const name = createHash("sha256").update(JSON.stringify([job.source, job.width, job.quality, job.format]))
      .digest("hex");
    const kept = await cache?.get(name);
    if (!kept) return { ...await share(name, job), cache: "MISS" };
    if (Date.now() < kept.madeAt + kept.maxAge * 1000) return { ...kept, cache: "HIT" };
    // If the original has gone, the old image is still better than none.
    share(name, job).catch(() => {});
    return { ...kept, cache: "STALE" };
  };
}

/** Runs at most `limit` tasks at once, and the rest in the order they came. */
function limiter(limit: number): <T>(task: () => Promise<T>) => Promise<T> {
  const waiting: (() => void)[] = [];
  let running = 0;
  return async (task) => {
    if (running < limit) running++;
    else await new Promise<void>((resolve) => waiting.push(resolve));
    try {
      return await task();
    } finally {
      const next = waiting.shift();
      if (next) next();
      else running--;
    }
  };
}

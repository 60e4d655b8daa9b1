/**
 * Picks the page store that the environment or the config names.
 * @module
 */
import { join } from "node:path";
import type { PageStore } from "../../server/cache/store.ts";
import type { CacheOptions } from "../../shared/config/user-config.ts";
import type { OpenOptions } from "../../shared/formats/build.ts";
import { requireOptional } from "../optional-package.ts";
import { SetupError } from "../setup-error.ts";
import { DiskStore } from "./disk.ts";

/** A store, and whether `res.revalidate()` must reject when it does not take a page. */
export interface StoreChoice {
  /** Absent for "memory". */
  store: PageStore | undefined;
  strict: boolean | undefined;
}

const KEYS = ["url", "strict", "prefix", "client", "sentinel"];

/** `SKERRY_CACHE` wins over the config's URL or store, and its other options still apply. `app` is the app's name. */
export async function chooseStore(place: OpenOptions, configured: unknown, app: string): Promise<StoreChoice> {
  const own = isStore(configured) ? configured : undefined;
  const options = own ? {} : optionsOf(configured);
  const { strict, sentinel } = options;
  const url = process.env.SKERRY_CACHE || options.url;
  const share = place.shareStore as ((store: object) => PageStore) | undefined;
  if (!url && own) return { store: own.watch || !share ? own : share({ own }), strict: own.strict };
  if (url === "memory") return { store: share?.({}), strict };
  if (url === "disk" || !url && !sentinel) {
    const folder = join(place.distDir, "cache", "pages", place.stamp);
    return { store: share?.({ folder }) ?? new DiskStore(folder), strict };
  }
  if (url && !isRedisUrl(url)) {
    // The value may hold a password, so the message leaves it out.
    throw new SetupError(
      process.env.SKERRY_CACHE
        ? `SKERRY_CACHE names no page store. Set it to a URL such as redis://host:6379, to "disk" or to "memory".`
        : NO_STORE,
    );
  }
  const { createRedisStore } = await import("./redis/index.ts");
  const build = { app, stamp: place.stamp };
  return {
    store: createRedisStore(requireOptional("redis", place, "A Redis cache"), { ...options, url, build }),
    strict,
  };
}

const NO_STORE =
  `"cache" in the config names no page store. Give a URL such as redis://host:6379, or an object with get and set.`;

function optionsOf(configured: unknown): CacheOptions {
  if (!configured || typeof configured !== "object") return { url: configured ? String(configured) : undefined };
  const stray = Object.keys(configured).find((key) => !KEYS.includes(key));
  if (stray) throw new SetupError(`${NO_STORE} Its options are ${KEYS.join(", ")}, and not "${stray}".`);
  const { sentinel } = configured as CacheOptions;
  if (
    sentinel &&
    !(sentinel.name && Array.isArray(sentinel.urls) && sentinel.urls.length && sentinel.urls.every(isRedisUrl))
  ) {
    throw new SetupError(`"cache.sentinel" in the config must be like { name: "main", urls: ["redis://host:26379"] }.`);
  }
  return configured;
}

function isStore(value: unknown): value is PageStore {
  const store = value as Partial<PageStore> | undefined;
  return typeof store?.get === "function" && typeof store.set === "function";
}

function isRedisUrl(url: string): boolean {
  return /^rediss?:\/\//.test(url) && URL.canParse(url);
}

/**
 * Picks the page store that the environment or the config names.
 * @module
 */
import { join } from "node:path";
import type { PageStore } from "../../server/cache/store.ts";
import type { OpenOptions } from "../../shared/formats/build.ts";
import { requireOptional } from "../optional-package.ts";
import { SetupError } from "../setup-error.ts";
import { DiskStore } from "./disk.ts";
import { createRedisStore } from "./redis.ts";

/** `SKERRY_CACHE` wins over the config. "memory" gives no store at all. */
export function chooseStore(options: OpenOptions, configured: unknown): PageStore | undefined {
  const choice = process.env.SKERRY_CACHE || configured || "disk";
  if (choice === "memory") return;
  if (choice === "disk") return new DiskStore(join(options.distDir, "cache", "pages", options.stamp));
  if (typeof choice === "string" && /^rediss?:\/\//.test(choice) && URL.canParse(choice)) {
    return createRedisStore(requireOptional("redis", options, "A Redis cache"), choice);
  }
  const store = choice as PageStore;
  if (typeof store.get === "function" && typeof store.set === "function") return store;
  // The value may hold a password, so the message leaves it out.
  throw new SetupError(
    process.env.SKERRY_CACHE
      ? `SKERRY_CACHE names no page store. Set it to a URL such as redis://host:6379, to "disk" or to "memory".`
      : `"cache" in the config names no page store. Give a URL such as redis://host:6379, or an object with get and set.`,
  );
}

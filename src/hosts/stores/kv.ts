/**
 * A page store on Workers KV. KV has no locks and no messages, and may lag by a minute or more.
 * @module
 */
import type { PageStore } from "../../server/cache/store.ts";

/** The part of a KV binding that the store uses. */
export interface KvNamespace {
  getWithMetadata(
    key: string,
    type: "arrayBuffer",
  ): Promise<{ value: ArrayBuffer | null; metadata: { renderedAt: number } | null }>;
  put(key: string, value: Uint8Array, options: { expirationTtl: number; metadata: object }): Promise<void>;
}

const DAY = 86_400;
/** Seconds that a page lasts after it was written. This is what clears away old builds. */
const LIFETIME = { pinned: 365 * DAY, other: 7 * DAY };

/** KV takes one write a second to a key, and refuses the others with a 429. */
const WRITE_GAP_MS = 1000;
const WRITE_TRIES = 5;

/** Keeps pages in a KV namespace. */
export function createKvStore(namespace: KvNamespace): PageStore {
  return {
    writeDeadlineMs: 2 * WRITE_GAP_MS * WRITE_TRIES,

    async get(key) {
      const { value } = await namespace.getWithMetadata(await nameOf(key), "arrayBuffer");
      return value ? new Uint8Array(value) : undefined;
    },

    async set(key, page, { renderedAt, pinned }) {
      const name = await nameOf(key);
      const options = { expirationTtl: LIFETIME[pinned ? "pinned" : "other"], metadata: { renderedAt } };
      for (let tries = 1;; tries++) {
        const { metadata } = await namespace.getWithMetadata(name, "arrayBuffer");
        if (metadata && metadata.renderedAt > renderedAt) return;
        try {
          return await namespace.put(name, page, options);
        } catch (error) {
          if (tries === WRITE_TRIES || !/\b429\b/.test(String(error))) throw error;
        }
        // Writers that met once should not meet again.
        await new Promise((resolve) => setTimeout(resolve, WRITE_GAP_MS * (1 + Math.random() / 2)));
      }
    },
  };
}

// KV allows a key 512 bytes, and a path may be longer.
async function nameOf(key: string): Promise<string> {
  const hash = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(key));
  return `skerry:1:${btoa(String.fromCharCode(...new Uint8Array(hash)))}`;
}

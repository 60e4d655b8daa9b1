/**
 * A page in memory, with everything that a response needs made beforehand.
 * @module
 */
import { decodePage, type StoredBody } from "../../shared/formats/stored-page.ts";
import type { Reply } from "../response/reply.ts";

const YEAR = 31_536_000;

/** How long a page in which a widget failed is served before another try. */
const DEGRADED_SECONDS = 5;

/** A page in memory. */
export interface CachedPage {
  /** Its stored form, of which the bodies are views. */
  bytes: Uint8Array;
  status: number;
  location: string | undefined;
  cacheControl: string;
  html: Reply;
  data: Reply;
  /** The HTML without `cache-control`, as Next.js sends a page that has no data function. */
  plainHtml: Reply;
  renderedAt: number;
  /** Seconds that it is good for. */
  lifetime: number;
  degraded: boolean;
  /** When to render it again. */
  staleAt: number;
  /** When to compare it with the store's copy. */
  checkAt: number;
  /** Where else it is: in the build, in the store, nowhere though it should be, or nowhere by choice. */
  kept: "build" | "store" | "unsaved" | "memory";
}

/** The `Cache-Control` of a page that is good for `lifetime` seconds, and may be served stale until `expireTime`. */
export function sharedFor(lifetime: number, expireTime = YEAR): string {
  return lifetime < expireTime
    ? `s-maxage=${lifetime}, stale-while-revalidate=${expireTime - lifetime}`
    : `s-maxage=${Math.min(lifetime, YEAR)}`;
}

/** Reads a stored page. Damaged bytes give undefined. */
export function cachedPageOf(bytes: Uint8Array, kept: CachedPage["kept"]): CachedPage | undefined {
  const stored = decodePage(bytes);
  if (!stored) return;
  const { status, headers, renderedAt, revalidate, degraded = false } = stored;
  const lifetime = Math.min(revalidate === false ? Infinity : revalidate, degraded ? DEGRADED_SECONDS : Infinity);
  const cacheControl = sharedFor(lifetime);
  function answer({ bytes, digest }: StoredBody, type: string, own?: Record<string, string>): Reply {
    const headers = { "content-type": type, "cache-control": cacheControl, "x-nextjs-cache": "HIT", ...own };
    return { status: 200, headers, body: bytes, etag: `"${digest}"`, encoded: {} };
  }
  const html = answer(stored.html, "text/html; charset=utf-8", headers);
  const { "cache-control": _, "x-nextjs-cache": __, ...plain } = html.headers;
  return {
    bytes,
    status,
    location: headers.location,
    cacheControl,
    html,
    plainHtml: { ...html, headers: plain },
    data: answer(stored.data, "application/json"),
    renderedAt,
    lifetime,
    degraded,
    staleAt: renderedAt + lifetime * 1000,
    checkAt: Infinity,
    kept,
  };
}

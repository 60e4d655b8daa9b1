/**
 * What the server asks of the runtime it runs on. Everything here is implemented in `src/hosts`.
 * @module
 */
import type { PageCache } from "./cache/page-cache.ts";
import type { ImageOptimiser } from "./image/types.ts";
import type { Exchange, Visit } from "./site.ts";

/** The content codings that a host can make. */
export type Encoding = "br" | "gzip";

/** Compresses response bodies. */
export interface Compressor {
  /** Compresses a whole body. `lasting` spends more time on it, for a result that is kept and sent many times. */
  bytes(body: string | Uint8Array, encoding: Encoding, lasting?: boolean): Uint8Array | Promise<Uint8Array>;
  /** Compresses a stream, flushing after each chunk and reading no faster than the result is read. */
  stream(body: ReadableStream<Uint8Array>, encoding: Encoding): ReadableStream<Uint8Array>;
}

/** A file of `public/`, `static/` or `/_next/static/`. */
export interface StaticFile {
  /** Its decoded URL path, without the base path. */
  path: string;
  /** Where it lies, if that is on a disk. */
  file?: string;
  /** Its size, and when it last changed in ms since 1970. Undefined when it has gone since the server started. */
  stat(): { size: number; modified: number } | undefined;
  /** The whole file. */
  bytes(): Promise<Uint8Array>;
  /** The bytes from `start` up to, but not including, `end`. */
  stream(start: number, end: number): ReadableStream<Uint8Array>;
}

/** The files that a site serves, by decoded URL path. A `Map` is one. */
export interface FileTable {
  get(path: string): StaticFile | undefined;
}

/** Authenticated encryption of short texts, with a key of 32 bytes in hex. */
export interface Sealer {
  /** Returns text that is safe in a cookie. */
  seal(text: string, key: string): string;
  /** Returns undefined for anything that `seal` did not make with this key. */
  unseal(sealed: string, key: string): string | undefined;
}

/** A request to pass on to another server. */
export interface Forwarded {
  method: string;
  headers: Headers;
  body: ReadableStream<Uint8Array> | null | undefined;
  signal: AbortSignal;
}

/** The runtime, as the server sees it. */
export interface Host {
  /** Whether `Response.clone()` shares a whole body, rather than making two streams of it. */
  copiesResponses?: boolean;
  /** Whether timers may stop once a response and its `waitUntil` work are done. */
  mayFreeze?: boolean;
  /** Makes Node's `req` and `res` for a visit. */
  createExchange(visit: Visit): Exchange;
  /** A short digest for ETags, without quotes, by the runtime's fastest hash. */
  hash(body: string | Uint8Array): string;
  /** Gives a text as UTF-8, where doing that once is quicker than leaving it to the hash and to the socket. */
  encode?(text: string): Uint8Array;
  /** Absent where the platform compresses responses itself. */
  compress?: Compressor;
  /** Maps the stack frames in a text to the app's own files. Absent where there are no source maps to read. */
  locate?(text: string): string;
  /** The values of `Content-Encoding` that `fetch` undoes, though it leaves the header. */
  decodedByFetch: RegExp;
  /** Sends a request and follows no redirect. Unlike `fetch`, it leaves lengths and encodings as they are. */
  forward?(url: string, request: Forwarded): Promise<Response>;
  sealer: Sealer;
  files: FileTable;
  pages: PageCache;
  /** Absent where images cannot be resized. */
  optimiseImage?: ImageOptimiser;
}

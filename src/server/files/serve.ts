/**
 * Serves `public/`, `static/` and `/_next/static/`. A request picks a file from a table and never becomes a path.
 * @module
 */
import { digest } from "../../shared/formats/digest.ts";
import { BoundedMap } from "../cache/memory.ts";
import { contentTypeOf } from "./content-type.ts";
import type { Host, StaticFile } from "../host.ts";
import { parseRange } from "./range.ts";
import { cacheControlFor, respond, respondPlainly } from "../response/respond.ts";
import type { Visit } from "../site.ts";

type Stat = NonNullable<ReturnType<StaticFile["stat"]>>;

/** A file that is held in memory, with its compressed forms. */
interface Held extends Stat {
  body: Uint8Array;
  etag: string;
  encoded: object;
}

const MEMORY_BYTES = 32 * 2 ** 20;
/** Larger files are streamed. Text is held up to a greater size, so that it is compressed only once. */
const MAX_HELD = { text: 8 * 2 ** 20, other: 256 * 2 ** 10 };

const memories = new WeakMap<Host, BoundedMap<Held>>();

/** The file at the visit's path, if there is one. */
export function findFile({ site, path, segments }: Visit): StaticFile | undefined {
  if (!path.includes("%")) return site.host.files.get(path);
  // Middleware saw an encoded slash as part of a name, so it must not separate folders here.
  if (!segments.some((segment) => segment.includes("/"))) return site.host.files.get(`/${segments.join("/")}`);
}

/** Answers a GET or a HEAD with the file or a range of it. */
export async function serveFile(visit: Visit, file: StaticFile): Promise<Response> {
  const asked = visit.request.headers;
  const stat = file.stat();
  if (!stat) return respondPlainly(visit, 404, "Not Found");

  const type = contentTypeOf(file.path);
  const small = stat.size <= MAX_HELD[/^text|json|xml|wasm/.test(type) ? "text" : "other"];
  const held = small ? await hold(visit.site.host, file, stat) : undefined;
  const size = held?.body.length ?? stat.size;
  const etag = held?.etag ?? `"${size.toString(36)}-${Math.floor(stat.modified).toString(36)}"`;
  const modified = new Date(stat.modified).toUTCString();
  const immutable = file.path.startsWith("/_next/static/");
  const headers: Record<string, string> = {
    "content-type": type,
    "cache-control": immutable ? "public, max-age=31536000, immutable" : cacheControlFor(visit, "public, max-age=0"),
    "last-modified": modified,
    "accept-ranges": "bytes",
  };
  const status = visit.status ?? 200;
  const condition = asked.get("if-range");
  const unchanged = !condition || condition === etag || condition === modified;
  const range = status === 200 && unchanged ? parseRange(asked.get("range") ?? "", size) : undefined;
  if (range === "unsatisfiable") {
    return respond(visit, { status: 416, headers: { "content-range": `bytes */${size}` }, body: null });
  }
  if (held && !range) return respond(visit, { status, headers, body: held.body, etag, encoded: held.encoded });

  const { start, end } = range ?? { start: 0, end: size };
  headers["content-length"] = String(end - start);
  if (range) headers["content-range"] = `bytes ${start}-${end - 1}/${size}`;
  const body = held?.body.subarray(start, end) ?? file.stream(start, end);
  // Given a file, Bun would itself answer a range that was passed over here.
  const isOnDisk = !held && file.file && (range || !asked.has("range"));
  const blob = isOnDisk ? visit.connection.fileBody?.(file.file!, start, end) : undefined;
  return respond(visit, { status: range ? 206 : status, headers, body, blob, etag });
}

async function hold(host: Host, file: StaticFile, stat: Stat): Promise<Held> {
  const memory = memories.get(host) ?? new BoundedMap<Held>(MEMORY_BYTES);
  memories.set(host, memory);
  function current(): Held | undefined {
    const held = memory.get(file.path);
    if (held?.size === stat.size && held.modified === stat.modified) return held;
  }
  const known = current();
  if (known) return known;
  const body = await file.bytes();
  // Of several first requests, all take the copy that was read first, and so share one compression.
  const held = current() ?? { ...stat, body, etag: `"${digest(body)}"`, encoded: {} };
  memory.set(file.path, held, body.length * 1.5 + 1024);
  return held;
}

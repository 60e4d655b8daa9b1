/**
 * The host of Deno, Bun and Node, all of which have Node's built-in modules.
 * @module
 */
import "./globals.ts";
import type { Host } from "../server/host.ts";
import { compressor } from "./compress.ts";
import { hash, sealer } from "./crypto.ts";
import { encode } from "./encode.ts";
import { createExchange } from "./exchange/index.ts";
import { locateSources } from "./build/source-maps.ts";
import { forward } from "./forward.ts";

const copiesResponses = "Bun" in globalThis;

/** Each runtime's `fetch` undoes its own choice of codings. */
function codingsOfFetch(): RegExp {
  if ("Deno" in globalThis) return /^(?:gzip|br)$/i;
  if ("Bun" in globalThis) return /^(?:gzip|x-gzip|deflate|br|zstd)$/i;
  const zstd = parseFloat(process.versions.undici ?? "") >= 7 ? "|zstd" : "";
  return new RegExp(`^(?:(?:gzip|x-gzip|deflate|br${zstd})(?:, *|$))+$`, "i");
}

/** Completes a host from the parts that differ between serving, building and developing. */
export function createHost(parts: Pick<Host, "files" | "pages" | "optimiseImage">): Host {
  return {
    createExchange,
    hash,
    encode,
    sealer,
    compress: compressor,
    locate: locateSources,
    copiesResponses,
    decodedByFetch: codingsOfFetch(),
    forward,
    ...parts,
  };
}

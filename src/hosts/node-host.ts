/**
 * The host of Deno, Bun and Node, all of which have Node's built-in modules.
 * @module
 */
import type { Host } from "../server/host.ts";
import { compressor } from "./compress.ts";
import { hash, sealer } from "./crypto.ts";
import { encode } from "./encode.ts";
import { createExchange } from "./exchange/index.ts";
import { locateSources } from "./build/source-maps.ts";

const copiesResponses = "Bun" in globalThis;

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
    ...parts,
  };
}

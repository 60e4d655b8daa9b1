/**
 * Hashing and sealing. `node:crypto` is slow to load, so it is fetched on first use.
 * @module
 */
import type { Sealer } from "../server/host.ts";
import { digest } from "../shared/formats/digest.ts";
import { borrowBytes } from "./encode.ts";

const CIPHER = "aes-256-gcm";
const VERSION = "1.";
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

const bun = (globalThis as { Bun?: { hash(body: string | Uint8Array): bigint } }).Bun;
let loaded: typeof import("node:crypto") | undefined;

/** A short digest for ETags. It differs between runtimes. */
export function hash(body: string | Uint8Array): string {
  if (bun) return bun.hash(body).toString(32);
  // A call into `node:crypto` costs more than this does for a small body, and no less for a large one.
  return digest(typeof body === "string" ? borrowBytes(body) : body);
}

/** Seals with AES-256-GCM, as the version, then nonce, tag and cipher text in base64url. */
export const sealer: Sealer = {
  seal(text, key) {
    const nonce = crypto().randomBytes(NONCE_BYTES);
    const cipher = crypto().createCipheriv(CIPHER, Buffer.from(key, "hex"), nonce);
    const body = Buffer.concat([cipher.update(Buffer.from(text)), cipher.final()]);
    return VERSION + Buffer.concat([nonce, cipher.getAuthTag(), body]).toString("base64url");
  },

  unseal(sealed, key) {
    const bytes = Buffer.from(sealed.slice(VERSION.length), "base64url");
    const bodyAt = NONCE_BYTES + TAG_BYTES;
    if (!sealed.startsWith(VERSION) || bytes.length < bodyAt) return;
    const decipher = crypto().createDecipheriv(CIPHER, Buffer.from(key, "hex"), bytes.subarray(0, NONCE_BYTES));
    decipher.setAuthTag(bytes.subarray(NONCE_BYTES, bodyAt));
    try {
      return Buffer.concat([decipher.update(bytes.subarray(bodyAt)), decipher.final()]).toString();
    } catch {
      return undefined;
    }
  },
};

function crypto() {
  return loaded ??= process.getBuiltinModule("node:crypto");
}

/**
 * Decides whether and how a response is compressed.
 * @module
 */
import type { Compressor, Encoding } from "../host.ts";
import type { Visit } from "../site.ts";

/** A smaller body fits in one packet either way. */
const SMALLEST = 1024;
const COMPRESSIBLE =
  /^(?:text\/(?!event-stream)|application\/(?:json|javascript|xml|wasm)\b|font\/[ot]tf|image\/(?:bmp|x-icon)|[^;]*\+(?:json|xml))/i;

const kept = new WeakMap<object, Partial<Record<Encoding, Uint8Array | Promise<Uint8Array>>>>();

/** The encoding for a response, if any. Adds `Vary` to the headers of one that could have been compressed. */
export function chooseEncoding(
  { request, site }: Visit,
  status: number,
  headers: Record<string, string>,
  length = Number(headers["content-length"] ?? Infinity),
): Encoding | undefined {
  if (length < SMALLEST || status === 206 || !site.host.compress || !site.manifest.settings.compress) return;
  if (headers["content-encoding"] || !COMPRESSIBLE.test(headers["content-type"] ?? "")) return;
  if (headers["cache-control"]?.includes("no-transform")) return;

  if (!headers.vary) headers.vary = "Accept-Encoding";
  else if (!/accept-encoding|\*/i.test(headers.vary)) headers.vary += ", Accept-Encoding";
  return acceptedEncoding(request);
}

/** The best encoding that the visitor takes. */
export function acceptedEncoding(request: Request): Encoding | undefined {
  const accepted = request.headers.get("accept-encoding");
  if (!accepted) return;
  if (/\bbr\b(?!\s*;\s*q=0(?![.\d]*[1-9]))/i.test(accepted)) return "br";
  if (/\bgzip\b(?!\s*;\s*q=0(?![.\d]*[1-9]))/i.test(accepted)) return "gzip";
}

/** Compresses a whole body, only once for each encoding when it has an `owner` to keep the result with. */
export function compressWhole(
  compressor: Compressor,
  body: string | Uint8Array,
  encoding: Encoding,
  owner?: object,
): Uint8Array | Promise<Uint8Array> {
  if (!owner) return compressor.bytes(body, encoding);
  const forms = kept.get(owner) ?? {};
  if (forms[encoding]) return forms[encoding];
  kept.set(owner, forms);
  const bytes = forms[encoding] = compressor.bytes(body, encoding, true);
  if (bytes instanceof Promise) bytes.then((done) => forms[encoding] = done, () => delete forms[encoding]);
  return bytes;
}

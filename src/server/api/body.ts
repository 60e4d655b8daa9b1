/**
 * Reads and parses the body of a request to an API route, within a limit.
 * @module
 */
import { parseQuery } from "../../shared/routing/query.ts";
import { hasTooManyKeys, LIMITS, Refusal } from "../request/limits.ts";

const UNITS = ["b", "kb", "mb", "gb", "tb"];

/** The bytes in a size such as `500kb`, if it is one. */
export function bytesIn(size: unknown): number | undefined {
  const [, amount, unit = "b"] = /^(\d+(?:\.\d+)?) *([kmgt]?b)?$/.exec(String(size).toLowerCase()) ?? [];
  if (amount) return Math.floor(Number(amount) * 1024 ** UNITS.indexOf(unit));
}

/** The same for the limit of a body, which has to be one. */
export function parseSize(size: string | number): number {
  const bytes = bytesIn(size);
  if (bytes !== undefined) return bytes;
  throw new TypeError(`config.api.bodyParser.sizeLimit is ${JSON.stringify(size)}.\nGive bytes, or a size like "4mb".`);
}

function sizeText(bytes: number): string {
  const power = Math.max(UNITS.findLastIndex((_, index) => bytes % 1024 ** index === 0), 0);
  return `${bytes / 1024 ** power}${UNITS[power]}`;
}

/** JSON or a form as an object, and anything else as text. It stops reading as soon as the limit is passed. */
export async function parseBody(request: Request, limit: number): Promise<unknown> {
  const contentType = request.headers.get("content-type")?.toLowerCase() ?? "";
  const text = decode(await readBytes(request, limit), /;\s*charset="?([^\s";]+)/.exec(contentType)?.[1]);
  const type = contentType.split(";", 1)[0].trim();
  if (type === "application/json" || type === "application/ld+json") return parseJson(text);
  if (type !== "application/x-www-form-urlencoded") return text;
  if (hasTooManyKeys(text)) throw new Refusal(413, `The form has more than ${LIMITS.queryKeys} fields`);
  return parseQuery(`?${text}`);
}

async function readBytes(request: Request, limit: number): Promise<Uint8Array> {
  const tooLarge = () => new Refusal(413, `Body exceeded ${sizeText(limit)} limit`);
  if (Number(request.headers.get("content-length")) > limit) throw tooLarge();

  const reader = request.body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  while (reader) {
    const { done, value } = await reader.read().catch(() => {
      throw new Refusal(400, "Invalid body");
    });
    if (done) break;
    if ((size += value.length) > limit) throw tooLarge();
    chunks.push(value);
  }
  if (chunks.length === 1) return chunks[0];
  const bytes = new Uint8Array(size);
  chunks.reduce((offset, chunk) => (bytes.set(chunk, offset), offset + chunk.length), 0);
  return bytes;
}

function decode(bytes: Uint8Array, charset = "utf-8"): string {
  try {
    return new TextDecoder(charset).decode(bytes);
  } catch {
    throw new Refusal(400, "Invalid body");
  }
}

function parseJson(text: string): unknown {
  try {
    return text ? JSON.parse(text) : {};
  } catch {
    throw new Refusal(400, "Invalid JSON");
  }
}

/**
 * A rendered page as bytes, in the one form that the build and every store hold: a line with the version and the
 * header's checksum, a line of JSON, the HTML, then the data.
 * @module
 */
import { digest } from "./digest.ts";
import type { PageEntry, StaticTarget } from "./manifest.ts";

const MAGIC = "skerry-page/1 ";
const NEWLINE = 10;
const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** The HTML or the data of a stored page. */
export interface StoredBody {
  bytes: Uint8Array;
  digest: string;
}

/** A page read back from its bytes. */
export interface StoredPage extends Omit<PageEntry, "html" | "data"> {
  html: StoredBody;
  data: StoredBody;
}

type Header = Omit<PageEntry, "html" | "data"> & Record<"html" | "data", [length: number, digest: string]>;

/** The name of a page within one build. */
export function pageKey({ route, product = "", locale = "", path, amp }: StaticTarget): string {
  return `${route}|${product}|${locale}|${path}${amp ? "|amp" : ""}`;
}

/** Turns a page into bytes. */
export function encodePage(entry: PageEntry): Uint8Array {
  const html = encoder.encode(entry.html);
  const data = encoder.encode(entry.data);
  const fields: Header = { ...entry, html: [html.length, digest(html)], data: [data.length, digest(data)] };
  const header = encoder.encode(`${JSON.stringify(fields)}\n`);
  const parts = [encoder.encode(`${MAGIC}${digest(header)}\n`), header, html, data];
  const bytes = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

/** Reads a page without copying its bodies. Gives undefined for bytes that are damaged or of another version. */
export function decodePage(bytes: Uint8Array): StoredPage | undefined {
  const headerAt = bytes.indexOf(NEWLINE) + 1;
  const htmlAt = bytes.indexOf(NEWLINE, headerAt) + 1;
  const header = bytes.subarray(headerAt, htmlAt);
  if (!htmlAt || decoder.decode(bytes.subarray(0, headerAt)) !== `${MAGIC}${digest(header)}\n`) return;
  const fields: Header = JSON.parse(decoder.decode(header));
  const dataAt = htmlAt + fields.html[0];
  const html = { bytes: bytes.subarray(htmlAt, dataAt), digest: fields.html[1] };
  const data = { bytes: bytes.subarray(dataAt), digest: fields.data[1] };
  const whole = bytes.length === dataAt + fields.data[0];
  if (whole && digest(html.bytes) === html.digest && digest(data.bytes) === data.digest) {
    return { ...fields, html, data };
  }
}

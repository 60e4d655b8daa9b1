/**
 * The media types of static files.
 * @module
 */
import { getMimeType, mimes } from "hono/utils/mime";

const TYPES: Record<string, string> = {
  ...mimes,
  atom: "application/atom+xml",
  cjs: "text/javascript; charset=utf-8",
  doc: "application/msword",
  docx: "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
  flac: "audio/flac",
  geojson: "application/geo+json",
  m3u8: "application/vnd.apple.mpegurl",
  m4a: "audio/mp4",
  md: "text/markdown; charset=utf-8",
  mov: "video/quicktime",
  ogg: "audio/ogg",
  rss: "application/rss+xml",
  vcf: "text/vcard; charset=utf-8",
  vtt: "text/vtt; charset=utf-8",
  wav: "audio/wav",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  xsl: "application/xml",
  yaml: "text/yaml; charset=utf-8",
  yml: "text/yaml; charset=utf-8",
};

/** The `Content-Type` for a file's name. */
export function contentTypeOf(path: string): string {
  const type = getMimeType(path.toLowerCase(), TYPES);
  return typeof type === "string" ? type : "application/octet-stream";
}

/**
 * Describes an error for the overlay, and makes the document that shows one in place of a page.
 * @module
 */
import { existsSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { isInPackage, isOwnFile } from "../../compiler/base/paths.ts";
import { codeFrame, type Place, Problem } from "../../compiler/base/problem.ts";
import { readText } from "../../compiler/base/text.ts";
import { escapeHtml } from "../../shared/document/escape.ts";
import { DEV_PATH, type DocumentState, type Frame, type ShownError } from "../protocol.ts";
import { framesOf } from "./stack.ts";

const MOST_FRAMES = 30;

/** Where an error was met. */
export interface ErrorSource {
  root: string;
  kind: "server" | "browser";
  /** Whether a file is one that the app imports. The source of no other is shown. */
  isImported(file: string): boolean;
}

/** The overlay's form of an error whose stack already points at the source. */
export function describeError(error: unknown, { root, kind, isImported }: ErrorSource): ShownError {
  if (error instanceof Problem) {
    return { kind: "build", message: stripVTControlCharacters(error.reason), frames: [], ...located(error.place) };
  }
  const { name, message = String(error), stack = "" } = Object(error) as Partial<Error>;
  const found = framesOf(String(stack)).slice(0, MOST_FRAMES);
  const isOwn = (file: string) => isAbsolute(file) && !isInPackage(file) && !isOwnFile(file) && isImported(file);
  const nameOf = (file: string) =>
    isOwn(file) || file.startsWith(root + sep)
      ? relative(root, file).replaceAll(sep, "/")
      : file.replace(/^.*[\\/]dev\/(core|client)\.js$/, "skerry");
  const frames = found.map((frame): Frame => ({ ...frame, file: nameOf(frame.file), own: isOwn(frame.file) }));
  const first = found.find(({ file }) => isOwn(file) && existsSync(file));
  const place = first && { ...first, file: nameOf(first.file), source: readText(first.file) };
  return { kind, name, message: stripVTControlCharacters(String(message)), frames, ...located(place) };
}

/** The answer to a request that could not be served. It loads itself again once a file has changed. */
export function errorDocument(state: DocumentState & { error: ShownError }, assetPrefix: string): Response {
  const { place, name, message, excerpt } = state.error;
  const html = `<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">` +
    `<meta name="viewport" content="width=device-width"><meta name="color-scheme" content="light dark">` +
    `<title>${escapeHtml(message.split("\n")[0])}</title>` +
    `<script type="module" src="${escapeHtml(assetPrefix + DEV_PATH)}client.js" ` +
    `data-dev="${escapeHtml(JSON.stringify(state))}"></script></head>` +
    `<body><noscript><pre>${
      escapeText([place, name ? `${name}: ${message}` : message, excerpt].filter(Boolean).join("\n\n"))
    }</pre></noscript>` +
    `</body></html>`;
  const headers = { "content-type": "text/html; charset=utf-8", "cache-control": "no-store" };
  return new Response(html, { status: 500, headers });
}

/** Quotes stay as they are, for whoever reads the answer in a terminal. */
function escapeText(text: string): string {
  return text.replace(/[&<>]/g, escapeHtml);
}

function located(place: Place | undefined): Pick<ShownError, "place" | "excerpt"> {
  if (!place) return {};
  const { file, line, column } = place;
  return { place: [file, line, line && column].filter(Boolean).join(":"), excerpt: codeFrame(place) || undefined };
}

/**
 * The methods that Next.js adds to `res`, be it ours or a custom server's own.
 * @module
 */
import type { ServerResponse } from "node:http";
import { nextSays } from "../../shared/next-words.ts";
import { type RevalidateOptions, revalidatePath } from "../cache/revalidate.ts";
import { redirectHeaders, safeLocation } from "../response/location.ts";
import { clearPreviewCookies, previewCookies, type PreviewOptions } from "../preview.ts";
import type { Visit } from "../site.ts";
import { warnOfDroppedBody } from "./warnings.ts";

/** The key under which `res` has its visit. */
export const VISIT: unique symbol = Symbol("visit");

/** `tagged` asks our own `res` to give a whole body an ETag. */
type Res = ServerResponse & { [VISIT]: Visit; tagged?: boolean };

function status(this: Res, statusCode: number): Res {
  this.statusCode = statusCode;
  return this;
}

function json(this: Res, value: unknown): void {
  this.setHeader("content-type", "application/json; charset=utf-8");
  (this as Res & typeof API_HELPERS).send(JSON.stringify(value));
}

function send(this: Res, body: unknown): void {
  this.tagged = true;
  if (__SKERRY__.dev && body && (this.statusCode === 204 || this.statusCode === 304)) {
    warnOfDroppedBody(this[VISIT].route, this.statusCode);
  }
  if (typeof body === "string" || body === undefined || body === null) return void this.end(body);
  const stream = body as NodeJS.ReadableStream;
  if (!(body instanceof Uint8Array) && typeof stream.pipe !== "function") return json.call(this, body);
  if (!this.hasHeader("content-type")) this.setHeader("content-type", "application/octet-stream");
  if (body instanceof Uint8Array) return void this.end(body);
  stream.on("error", (error: Error) => {
    this[VISIT].site.report(error, this[VISIT]);
    this.destroy(error);
  });
  stream.pipe(this);
}

function redirect(this: Res, statusOrUrl: number | string, url?: string): Res {
  const [status, location] = typeof statusOrUrl === "string" ? [307, statusOrUrl] : [statusOrUrl, url];
  if (typeof status !== "number" || typeof location !== "string") {
    throw new TypeError(
      'res.redirect got the wrong arguments.\nCall it with a URL, or a status and a URL: (308, "/new").' +
        nextSays(
          "Invalid redirect arguments. Please use a single argument URL, e.g. res.redirect('/destination') or use a " +
            "status code and URL, e.g. res.redirect(307, '/destination').",
        ),
    );
  }
  // Middleware that hooks `writeHead` may not return the response.
  const safe = safeLocation(location);
  this.writeHead(status, redirectHeaders(safe, status));
  this.end(safe);
  return this;
}

function setDraftMode(this: Res, { enable } = { enable: true }): Res {
  return this.appendHeader("set-cookie", enable ? previewCookies(this[VISIT].site) : clearPreviewCookies());
}

function setPreviewData(this: Res, data: object | string, options?: PreviewOptions): Res {
  return this.appendHeader("set-cookie", previewCookies(this[VISIT].site, { ...options, data }));
}

function clearPreviewData(this: Res, options?: { path?: string }): Res {
  return this.appendHeader("set-cookie", clearPreviewCookies(options));
}

function revalidate(this: Res, path: string, options?: RevalidateOptions): Promise<void> {
  return revalidatePath(this[VISIT], path, options);
}

/** By name. `unstable_revalidate` is that of Next.js 12.1. */
export const API_HELPERS = {
  ...{ status, json, send, redirect, setDraftMode, setPreviewData, clearPreviewData, revalidate },
  unstable_revalidate: revalidate,
};

/**
 * The helpers that Next.js adds to `res`.
 * @module
 */
import { Stream } from "node:stream";
import { revalidatePath } from "../../server/cache/revalidate.ts";
import { safeLocation } from "../../server/location.ts";
import { clearPreviewCookies, previewCookies } from "../../server/preview.ts";
import type { Visit } from "../../server/site.ts";
import type { NodeRequest } from "./request.ts";
import { NodeResponse } from "./response.ts";

const JSON_TYPE = "application/json; charset=utf-8";

/** `res` with `status`, `json`, `send` and the rest. */
export class ApiResponse extends NodeResponse {
  #visit: Visit;

  constructor(visit: Visit, req: NodeRequest) {
    super(visit, req);
    this.#visit = visit;
  }

  status(statusCode: number): this {
    this.statusCode = statusCode;
    return this;
  }

  json(value: unknown): void {
    this.setKnownHeader("content-type", JSON_TYPE);
    this.send(JSON.stringify(value));
  }

  send(body: unknown): void {
    this.tagged = true;
    if (typeof body === "string" || body === undefined || body === null) return void this.end(body);
    if (!(body instanceof Uint8Array || body instanceof Stream)) return this.json(body);
    if (!this.hasHeader("content-type")) this.setKnownHeader("content-type", "application/octet-stream");
    if (body instanceof Uint8Array) return void this.end(body);
    body.on("error", (error: Error) => {
      this.#visit.site.report(error, this.#visit);
      this.destroy(error);
    });
    body.pipe(this as unknown as NodeJS.WritableStream);
  }

  redirect(statusOrUrl: number | string, url?: string): this {
    const [status, location] = typeof statusOrUrl === "string" ? [307, statusOrUrl] : [statusOrUrl, url];
    if (typeof status !== "number" || typeof location !== "string") {
      throw new TypeError(
        'res.redirect got the wrong arguments.\nCall it with a URL, or a status and a URL: (308, "/new").',
      );
    }
    return this.writeHead(status, { location: safeLocation(location) }).end();
  }

  setDraftMode({ enable } = { enable: true }): this {
    return enable ? this.appendHeader("set-cookie", previewCookies(this.#visit.site, {})) : this.clearPreviewData();
  }

  setPreviewData(data: object | string, options: { maxAge?: number; path?: string } = {}): this {
    return this.appendHeader("set-cookie", previewCookies(this.#visit.site, { ...options, data }));
  }

  clearPreviewData(options: { path?: string } = {}): this {
    return this.appendHeader("set-cookie", clearPreviewCookies(this.#visit.site, options));
  }

  revalidate(path: string, options?: { unstable_onlyGenerated?: boolean }): Promise<void> {
    return revalidatePath(this.#visit, path, options);
  }

  /** Its name in Next.js 12.1. */
  unstable_revalidate(path: string): Promise<void> {
    return this.revalidate(path);
  }
}

/**
 * `req`: an `IncomingMessage` in all that apps and libraries use, each part made when it is first read.
 * @module
 */
import { Buffer } from "node:buffer";
import type { IncomingHttpHeaders } from "node:http";
import { readPreview } from "../../server/preview.ts";
import { forwardedHeaders } from "../../server/request/forwarded.ts";
import type { Visit } from "../../server/site.ts";
import { isRead } from "../../server/request/visit.ts";
import { parseCookies } from "../../shared/cookies.ts";
import type { Query } from "../../shared/routing/query.ts";
import { LazyReadable, pinMembers } from "./lazy.ts";
import type { NodeResponse } from "./response.ts";
import { VisitSocket } from "./socket.ts";

type Listener = Parameters<InstanceType<typeof LazyReadable>["on"]>[1];

/** The request that data functions and API routes get. */
export class NodeRequest extends LazyReadable {
  declare query: Query;
  method: string;
  url: string;
  httpVersion = "1.1";
  httpVersionMajor = 1;
  httpVersionMinor = 1;
  complete = false;
  aborted = false;
  #visit: Visit;
  #headers: IncomingHttpHeaders | undefined;
  #cookies: Record<string, string> | undefined;
  #socket: VisitSocket | undefined;
  #reader: ReadableStreamDefaultReader<Uint8Array> | undefined;

  constructor(visit: Visit) {
    super();
    this.#visit = visit;
    this.method = visit.request.method;
    this.url = visit.isData ? dataUrl(visit) : visit.asPath;
  }

  get headers(): IncomingHttpHeaders {
    return this.#headers ??= headersOf(this.#visit);
  }

  set headers(headers: IncomingHttpHeaders) {
    this.#headers = headers;
  }

  get rawHeaders(): string[] {
    return [...this.#visit.request.headers].flat();
  }

  get headersDistinct(): Record<string, string[]> {
    return Object.fromEntries([...this.#visit.request.headers].map(([name, value]) => [name, [value]]));
  }

  get trailers(): Record<string, string> {
    return {};
  }

  get cookies(): Record<string, string> {
    return this.#cookies ??= parseCookies(
      this.#headers ? this.#headers.cookie : this.#visit.request.headers.get("cookie"),
    );
  }

  set cookies(cookies: Record<string, string>) {
    this.#cookies = cookies;
  }

  get previewData(): unknown {
    return readPreview(this.#visit)?.data ?? false;
  }

  get preview(): true | undefined {
    return readPreview(this.#visit) && true;
  }

  get draftMode(): true | undefined {
    return this.preview;
  }

  get socket(): VisitSocket {
    if (this.#socket) return this.#socket;
    this.#socket = new VisitSocket(this.#visit);
    return this.#socket.on("newListener", () => this.#res.watchVisitor());
  }

  get connection(): VisitSocket {
    return this.socket;
  }

  get res(): NodeResponse {
    return this.#res;
  }

  /** Express sets this just before it gives `req` and `res` prototypes of its own. */
  set res(res: NodeResponse) {
    pinMembers(this);
    pinMembers(res);
  }

  get #res(): NodeResponse {
    return this.#visit.exchange!.res as unknown as NodeResponse;
  }

  setTimeout(): this {
    this.socket.setTimeout();
    return this;
  }

  override on(event: string | symbol, listener: Listener): this {
    if (event === "close" || event === "aborted") this.#res.watchVisitor();
    return super.on(event, listener);
  }

  override addListener(event: string | symbol, listener: Listener): this {
    return this.on(event, listener);
  }

  override _read(): void {
    const { request } = this.#visit;
    // The body parser may have had the body already.
    if (!this.#reader && !isRead(this.method) && !request.bodyUsed) this.#reader = request.body?.getReader();
    if (!this.#reader) return this.#end();
    this.#reader.read().then(
      ({ done, value }) => done ? this.#end() : this.push(Buffer.from(value.buffer, value.byteOffset, value.length)),
      () => this.#res.destroy(),
    );
  }

  /** Called once the response is over, or when the visitor has `left` before that. */
  release(left: boolean): void {
    if (left) this.#socket?.destroy();
    if (!Object.hasOwn(this, "_readableState")) return;
    if (!left) return void (this.#reader || this.resume());
    this.aborted = true;
    this.emit("aborted");
    const reset = Object.assign(new Error("aborted"), { code: "ECONNRESET" });
    this.destroy(this.listenerCount("error") ? reset : undefined);
  }

  #end(): void {
    this.complete = true;
    this.push(null);
  }
}

function dataUrl({ request, pathname, site }: Visit): string {
  const mark = request.url.indexOf("?");
  return pathname.slice(site.manifest.settings.basePath.length) + (mark < 0 ? "" : request.url.slice(mark));
}

/** The headers, with the `x-forwarded-*` ones that Next.js adds when no proxy has. */
function headersOf(visit: Visit): IncomingHttpHeaders {
  return Object.assign(Object.fromEntries(visit.request.headers), forwardedHeaders(visit));
}

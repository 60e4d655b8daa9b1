/**
 * `res`: a `ServerResponse` that becomes a web `Response`. One that is ended in a single call never makes a stream.
 * @module
 */
import { Buffer } from "node:buffer";
import { API_HELPERS, VISIT } from "../../server/api/helpers.ts";
import type { Reply } from "../../server/response/reply.ts";
import { respond } from "../../server/response/respond.ts";
import type { Visit } from "../../server/site.ts";
import { nodeError, ResponseHead } from "./head.ts";
import type { NodeRequest } from "./request.ts";

type Chunk = string | Uint8Array;
type Callback = (error?: Error) => void;
type Listener = Parameters<ResponseHead["on"]>[1];

/** Bytes that may wait for a slow visitor before `write` asks the app to pause. */
const HIGH_WATER_MARK = 65_536;
const BODILESS_MS = 1000;
const NO_HEADERS = {};
const ENCODER = new TextEncoder();

/** The response that data functions and API routes get. */
export class NodeResponse extends ResponseHead {
  req: NodeRequest;
  writable = true;
  writableEnded = false;
  writableFinished = false;
  writableNeedDrain = false;
  destroyed = false;
  closed = false;
  /** Whether a whole body gets an ETag. */
  tagged = false;
  /** Told how long the body has become. */
  onSize: ((size: number) => void) | undefined;
  readonly [VISIT]: Visit;
  #size = 0;
  #response: Response | Promise<Response> | undefined;
  #controller: ReadableStreamDefaultController<Uint8Array> | undefined;
  #sending = false;
  #watching = false;

  constructor(visit: Visit, req: NodeRequest) {
    super();
    this[VISIT] = visit;
    this.req = req;
  }

  get finished(): boolean {
    return this.writableEnded;
  }

  get writableHighWaterMark(): number {
    return HIGH_WATER_MARK;
  }

  get writableLength(): number {
    return HIGH_WATER_MARK - (this.#controller?.desiredSize ?? HIGH_WATER_MARK);
  }

  get socket(): NodeRequest["socket"] {
    return this.req.socket;
  }

  get connection(): NodeRequest["socket"] {
    return this.req.socket;
  }

  write(chunk: Chunk, encoding?: BufferEncoding | Callback, callback?: Callback): boolean {
    if (typeof encoding === "function") return this.write(chunk, undefined, encoding);
    const bytes = toBytes(chunk, encoding);
    if (this.writableEnded || this.destroyed) {
      if (callback) queueMicrotask(() => callback(nodeError("ERR_STREAM_DESTROYED", "The response is over.")));
      return false;
    }
    if (!this.#response) this.#open(chunk);
    if (bytes.length) this.#controller?.enqueue(bytes);
    this.onSize?.(this.#size += bytes.length);
    if (callback) queueMicrotask(callback);
    this.writableNeedDrain = this.writableLength >= HIGH_WATER_MARK;
    return !this.writableNeedDrain;
  }

  end(chunk?: Chunk | null | Callback, encoding?: BufferEncoding | Callback, callback?: Callback): this {
    if (typeof chunk === "function") [chunk, callback] = [undefined, chunk];
    if (typeof encoding === "function") [encoding, callback] = [undefined, encoding];
    if (callback) queueMicrotask(callback);
    if (this.writableEnded || this.destroyed) return this;

    const body = !chunk ? null : typeof chunk === "string" && !encoding ? chunk : toBytes(chunk, encoding);
    if (body) this.onSize?.(this.#size += body.length);
    if (!this.#response) {
      if (!this.headersSent) this._implicitHeader();
      this.#send(body, body);
    } else if (this.#controller) {
      if (body) this.#controller.enqueue(toBytes(body));
      this.#controller.close();
    }
    this.writableEnded = true;
    if (this.#watching || this.#controller) this.#finishSoon();
    return this;
  }

  /** Sends the head now, and the body as it is written. */
  flushHeaders(): void {
    if (!this.#response && !this.writableEnded) this.#open();
  }

  /** Breaks the response off, so that the visitor cannot take it for a whole one. */
  destroy(error?: Error): this {
    if (this.destroyed || this.writableEnded) return this;
    if (this.#response) this.#controller?.error(error ?? new Error("The app broke off its response."));
    else this.#send(null, null, 500);
    this.#leave();
    return this;
  }

  setTimeout(): this {
    this.req.setTimeout();
    return this;
  }

  /** Compression middleware adds this to Node's response. Here every write is sent at once. */
  flush(): void {}
  cork(): void {}
  uncork(): void {}
  writeContinue(): void {}
  writeEarlyHints(): void {}
  addTrailers(): void {}

  override on(event: string | symbol, listener: Listener): this {
    if (event === "finish" || event === "close") this.watchVisitor();
    return super.on(event, listener);
  }

  override addListener(event: string | symbol, listener: Listener): this {
    return this.on(event, listener);
  }

  /** Called when the server has answered with something of its own, such as a page, in place of what the app wrote. */
  answered(status: number): void {
    if (this.#sending || this.writableEnded) return;
    this.statusCode = status;
    // Session libraries hook `writeHead` to set their cookie at the last moment.
    if (!this.headersSent && Object.hasOwn(this, "writeHead")) this._implicitHeader();
    this.writableEnded = true;
    if (this.#watching) this.#finishSoon();
  }

  /** The web response, once the app has begun to write. */
  webResponse(): Response | Promise<Response> | undefined {
    if (this.headersSent) this.flushHeaders();
    return this.#response;
  }

  /** Starts to follow the fate of the response. That has a cost, so it waits until somebody listens. */
  watchVisitor(): void {
    if (this.#watching) return;
    this.#watching = true;
    if (this.writableEnded) return this.#finishSoon();
    // A stream learns of it by being cancelled. Before there is one, only the request's signal tells.
    if (this.#response) return;
    const { signal } = this[VISIT].request;
    const onAbort = () => this.#response || this.writableEnded || this.destroy();
    if (signal.aborted) queueMicrotask(onAbort);
    else signal.addEventListener("abort", onAbort, { once: true });
  }

  #open(first?: Chunk): void {
    if (!this.headersSent) this._implicitHeader();
    if (this.req.method === "HEAD" || [204, 205, 304].includes(this.statusCode)) {
      // These have no body, so writes are dropped. An app that would write for ever is told that nobody listens.
      setTimeout(() => this.destroy(), BODILESS_MS);
      return this.#send(new ReadableStream(), first);
    }
    this[VISIT].connection.keepOpen?.();
    const source: UnderlyingDefaultSource<Uint8Array> = {
      start: (controller) => this.#controller = controller,
      pull: () => {
        if (!this.writableNeedDrain) return;
        this.writableNeedDrain = false;
        queueMicrotask(() => this.emit("drain"));
      },
      cancel: () => this.#leave(),
    };
    this.#send(new ReadableStream(source, { highWaterMark: HIGH_WATER_MARK, size: (bytes) => bytes.length }), first);
  }

  #send(body: Reply["body"], first?: Chunk | null, status = this.statusCode): void {
    const headers = first && !this.hasHeader("content-type") ? this.impliedType(first) : NO_HEADERS;
    this.#sending = true;
    this.#response = respond(this[VISIT], {
      status,
      statusText: this.statusMessage,
      headers,
      body,
      etag: this.tagged || undefined,
    });
    this[VISIT].exchange?.onResponse?.(this.#response);
  }

  #finishSoon(): void {
    queueMicrotask(() => {
      if (this.closed) return;
      this.writableFinished = true;
      this.emit("finish");
      this.#close(false);
    });
  }

  #leave(): void {
    if (this.destroyed) return;
    this.destroyed = true;
    this.#controller = undefined;
    queueMicrotask(() => this.#close(true));
  }

  #close(left: boolean): void {
    if (this.closed) return;
    this.closed = this.destroyed = true;
    this.req.release(left);
    this.emit("close");
  }
}
Object.assign(NodeResponse.prototype, API_HELPERS);

function toBytes(chunk: Chunk, encoding?: BufferEncoding): Uint8Array {
  // A copy, since the app may fill its buffer again as soon as it is called back.
  if (chunk instanceof Uint8Array) return new Uint8Array(chunk);
  if (typeof chunk === "string") return encoding ? new Uint8Array(Buffer.from(chunk, encoding)) : ENCODER.encode(chunk);
  throw nodeError("ERR_INVALID_ARG_TYPE", `Cannot write a value of type ${typeof chunk}.\nWrite a string or a Buffer.`);
}

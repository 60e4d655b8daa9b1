/**
 * The little of a socket that apps reach for through `req.socket`.
 * @module
 */
import { EventEmitter } from "node:events";
import type { Server } from "node:http";
import type { Visit } from "../../server/site.ts";

/** Tells the visitor's address, and when they leave. The runtime owns the real connection, so tuning does nothing. */
export class VisitSocket extends EventEmitter {
  readonly remoteAddress: string | undefined;
  readonly remoteFamily: string | undefined;
  readonly encrypted: true | undefined;
  readonly server: Server | undefined;
  readable = true;
  writable = true;
  destroyed = false;
  #visit: Visit;

  constructor(visit: Visit) {
    super();
    this.#visit = visit;
    this.remoteAddress = visit.connection.remoteAddress?.();
    this.server = visit.connection.server;
    this.remoteFamily = this.remoteAddress && (this.remoteAddress.includes(":") ? "IPv6" : "IPv4");
    this.encrypted = visit.request.url.startsWith("https:") || undefined;
  }

  address(): object {
    return {};
  }

  setTimeout(): this {
    this.#visit.connection.keepOpen?.();
    return this;
  }

  setNoDelay(): this {
    return this;
  }

  setKeepAlive(): this {
    return this;
  }

  destroy(): this {
    if (this.destroyed) return this;
    this.destroyed = true;
    this.readable = this.writable = false;
    this.#visit.exchange?.res.destroy();
    this.emit("close");
    return this;
  }
}

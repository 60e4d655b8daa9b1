/**
 * Serves with `Bun.serve`.
 * @module
 */
import type { Connection } from "../../server/site.ts";
import { type Address, type Handler, lastResort, type Listener, originOf, waitUntil } from "./listener.ts";

/** The part of Bun's server that is used here. */
export interface BunServer {
  port: number;
  requestIP(request: Request): { address: string } | null;
  timeout(request: Request, seconds: number): void;
  stop(): Promise<void>;
}

declare const Bun: { serve(options: object): BunServer };

/** Bun's largest. It also counts the time that a handler takes, and its default would cut one off after 10 s. */
const IDLE_SECONDS = 255;

/** A request's connection on Bun. */
export class BunConnection implements Connection {
  readonly origin: string | undefined;
  readonly #request: Request;
  readonly #server: BunServer;

  constructor(request: Request, server: BunServer, origin?: string) {
    this.origin = origin;
    this.#request = request;
    this.#server = server;
  }

  remoteAddress(): string | undefined {
    return this.#server.requestIP(this.#request)?.address;
  }

  waitUntil(work: Promise<unknown>): void {
    waitUntil(work);
  }

  keepOpen(): void {
    this.#server.timeout(this.#request, 0);
  }
}

/** Starts a server. */
export function listenOnBun(handler: Handler, { port, host }: Address): Listener {
  const server = Bun.serve({
    port,
    hostname: host,
    development: false,
    // Otherwise a second server would share the port in silence.
    reusePort: false,
    idleTimeout: IDLE_SECONDS,
    // A body is read only as fast as the app takes it, and the server's own limits apply on every runtime alike.
    maxRequestBodySize: Number.MAX_SAFE_INTEGER,
    fetch: (request: Request, server: BunServer): unknown =>
      handler(request, new BunConnection(request, server, origin)),
    error: lastResort,
  });
  const origin = originOf({ port: server.port, host });
  return { port: server.port, close: () => server.stop() };
}

/**
 * Serves with `Bun.serve`.
 * @module
 */
import type { Connection } from "../../server/site.ts";
import type { Bridge } from "./bridge.ts";
import { drain, waitUntil } from "./drain.ts";
import { type Handler, lastResort, type Listener, type ListenOptions, originOf } from "./listener.ts";

/** The part of Bun's server that is used here. */
export interface BunServer {
  port: number;
  requestIP(request: Request): { address: string } | null;
  timeout(request: Request, seconds: number): void;
  upgrade(request: Request, options: { data: Bridge; headers?: Record<string, string> }): boolean;
  stop(): Promise<void>;
}

interface BunSocket {
  data: Bridge;
  send(message: unknown): unknown;
  close(code?: number, reason?: string): void;
  getBufferedAmount(): number;
}

declare const Bun: { serve(options: object): BunServer; file(path: string): Blob };

/** Bun's largest. It also counts the time that a handler takes, and its default would cut one off after 10 s. */
const IDLE_SECONDS = 255;

const BRIDGED = {
  open: (socket: BunSocket) =>
    socket.data.opened({
      send: (message) => socket.send(message),
      close: (code, reason) => socket.close(code, reason),
      waiting: () => socket.getBufferedAmount(),
    }),
  message: (socket: BunSocket, message: string | Uint8Array) => socket.data.received(message),
  close: (socket: BunSocket, code: number, reason: string) => socket.data.closed(code, reason),
  // Beyond its own limit Bun would drop messages in silence, so that lies above the bridge's.
  backpressureLimit: 64 * 2 ** 20,
};

/** A request's connection on Bun. */
export class BunConnection implements Connection {
  readonly origin: string | undefined;
  protected readonly request: Request;
  protected readonly bun: BunServer;
  isKeptOpen = false;

  constructor(request: Request, server: BunServer, origin?: string) {
    this.origin = origin;
    this.request = request;
    this.bun = server;
  }

  remoteAddress(): string | undefined {
    return this.bun.requestIP(this.request)?.address;
  }

  waitUntil(work: Promise<unknown>): void {
    waitUntil(work);
  }

  keepOpen(): void {
    this.isKeptOpen = true;
    this.bun.timeout(this.request, 0);
  }

  fileBody(file: string, start: number, end: number): Blob {
    return Bun.file(file).slice(start, end);
  }
}

/** One to a server that is ours, and not the app's own under `createApp()`. */
class OwnConnection extends BunConnection {
  get drain(): Connection["drain"] {
    return drain;
  }

  async tunnel(url: string, asked: Headers, timeoutMs: number): Promise<Response> {
    const bridge = await (await import("./bridge.ts")).openBridge(url, asked, timeoutMs);
    const headers = bridge.protocol ? { "sec-websocket-protocol": bridge.protocol } : undefined;
    if (this.bun.upgrade(this.request, { data: bridge, headers })) return new Response(null, { status: 101 });
    bridge.closed();
    return new Response("Bad Request", { status: 400 });
  }
}

/** Starts a server. */
export function listenOnBun(handler: Handler, { port, host, keepAliveMs, reusePort }: ListenOptions): Listener {
  const seconds = keepAliveMs === undefined ? IDLE_SECONDS : Math.ceil(keepAliveMs / 1000);
  const answer = seconds > 0 && seconds < IDLE_SECONDS ? withShortIdle(handler, seconds) : handler;
  const server: BunServer = Bun.serve({
    port,
    hostname: host,
    development: false,
    // Otherwise a second server would share the port in silence.
    reusePort: reusePort ?? false,
    // Zero is for ever.
    idleTimeout: seconds > IDLE_SECONDS ? 0 : seconds,
    // A body is read only as fast as the app takes it, and the server's own limits apply on every runtime alike.
    maxRequestBodySize: Number.MAX_SAFE_INTEGER,
    fetch: (request: Request, server: BunServer): unknown =>
      answer(request, new OwnConnection(request, server, origin)),
    websocket: BRIDGED,
    error: lastResort,
  });
  const origin = originOf({ port: server.port, host });
  return { port: server.port, close: () => server.stop() };

  // The one timer serves both for a handler and for the quiet after it, so it is lifted while the handler runs.
  function withShortIdle(handler: Handler, seconds: number): Handler {
    return async (request, connection) => {
      server.timeout(request, IDLE_SECONDS);
      const response = await handler(request, connection);
      if (!(connection as BunConnection).isKeptOpen) server.timeout(request, seconds);
      return response;
    };
  }
}

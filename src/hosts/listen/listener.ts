/**
 * What the servers of the three runtimes have in common.
 * @module
 */
import type { Connection } from "../../server/site.ts";

/** Answers a request. */
export type Handler = (request: Request, connection: Connection) => Response | Promise<Response>;

/** Where to listen. Without a host, on every interface. Port 0 picks a free one. */
export interface Address {
  port: number;
  host?: string;
}

/** Where and how to listen. */
export interface ListenOptions extends Address {
  /** How long an idle connection is kept. */
  keepAliveMs?: number;
  /** Listen with `node:http`, whichever the runtime. */
  usesHttpServer?: boolean;
  /** The app may pass a WebSocket on to another server. */
  proxies?: boolean;
  /** Share the port with other processes, by `SO_REUSEPORT`. */
  reusePort?: boolean;
}

/** A server that is listening. */
export interface Listener {
  port: number;
  /** Stops accepting connections, and resolves when the requests under way have been answered. */
  close(): Promise<void>;
}

/** The origin at which this machine reaches the address. */
export function originOf({ port, host = "::" }: Address): string {
  const name = ["0.0.0.0", "127.0.0.1", "::", "::1"].includes(host) ? "localhost" : host;
  return `http://${name.includes(":") ? `[${name}]` : name}:${port}`;
}

/** The answer when a handler throws, which is a bug. */
export function lastResort(error: unknown): Response {
  console.error(error);
  return new Response("Internal Server Error", { status: 500 });
}

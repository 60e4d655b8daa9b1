/**
 * Serves with `node:http`, through Hono's adapter.
 * @module
 */
import { getRequestListener } from "@hono/node-server";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { type Address, type Handler, lastResort, type Listener, originOf, waitUntil } from "./listener.ts";

/** Longer than the minute for which load balancers keep a connection, so that they are the ones to close it. */
const KEEP_ALIVE_MS = 65_000;
const SWEEP_MS = 50;

/** Starts a server. */
export async function listenOnNode(handler: Handler, { port, host }: Address): Promise<Listener> {
  const server = createServer(
    { keepAliveTimeout: KEEP_ALIVE_MS },
    getRequestListener(
      (request, { incoming }) =>
        handler(request, { origin, waitUntil, remoteAddress: () => incoming.socket.remoteAddress }),
      { errorHandler: refuse },
    ),
  );
  await once(server.listen(port, host), "listening");
  const bound = (server.address() as AddressInfo).port;
  const origin: string = originOf({ port: bound, host });
  return {
    port: bound,
    async close() {
      // Node closes only the connections that are idle now, not those that become so.
      const sweep = setInterval(() => server.closeIdleConnections(), SWEEP_MS);
      await once(server.close(), "close");
      clearInterval(sweep);
    },
  };
}

function refuse(error: unknown): Response {
  const malformed = error instanceof Error && error.name === "RequestError";
  return malformed ? new Response("Bad Request", { status: 400 }) : lastResort(error);
}

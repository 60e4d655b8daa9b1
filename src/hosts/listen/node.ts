/**
 * Serves with `node:http`, through Hono's adapter.
 * @module
 */
import { getRequestListener } from "@hono/node-server";
import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import type { Duplex } from "node:stream";
import { type Address, type Handler, lastResort, type Listener, originOf, waitUntil } from "./listener.ts";

/** Longer than the minute for which load balancers keep a connection, so that they are the ones to close it. */
const KEEP_ALIVE_MS = 65_000;
const SWEEP_MS = 50;

/** Starts a server. */
export async function listenOnNode(handler: Handler, { port, host }: Address): Promise<Listener> {
  const server: Server = createServer(
    { keepAliveTimeout: KEEP_ALIVE_MS },
    getRequestListener(
      (request, { incoming }) =>
        handler(request, { origin, server, waitUntil, remoteAddress: () => incoming.socket.remoteAddress }),
      { errorHandler: refuse },
    ),
  );
  const upgraded = upgradedSockets(server);
  await once(server.listen(port, host), "listening");
  const bound = (server.address() as AddressInfo).port;
  const origin: string = originOf({ port: bound, host });
  return {
    port: bound,
    async close() {
      // Node closes only the connections that are idle now, not those that become so.
      const sweep = setInterval(() => server.closeIdleConnections(), SWEEP_MS);
      for (const socket of upgraded) socket.destroy();
      await once(server.close(), "close");
      clearInterval(sweep);
    },
  };
}

/** The app's open WebSockets, which would never drain. */
function upgradedSockets(server: Server): Set<Duplex> {
  const open = new Set<Duplex>();
  function note(_: unknown, socket: Duplex): void {
    open.add(socket.once("close", () => open.delete(socket)));
  }
  // With a listener of ours alone, a request for an upgrade would get no answer at all.
  server.on("newListener", function onFirst(event) {
    if (event === "upgrade") server.off("newListener", onFirst).on("upgrade", note);
  });
  return open;
}

function refuse(error: unknown): Response {
  const malformed = error instanceof Error && error.name === "RequestError";
  return malformed ? new Response("Bad Request", { status: 400 }) : lastResort(error);
}

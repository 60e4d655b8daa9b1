/**
 * Serves with `node:http`, through Hono's adapter.
 * @module
 */
import { getRequestListener } from "@hono/node-server";
import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import type { Connection } from "../../server/site.ts";
import { drain, waitUntil } from "./drain.ts";
import { type Handler, lastResort, type Listener, type ListenOptions, originOf } from "./listener.ts";
import { endUpgradesOnDrain, routeUpgrades } from "./upgrades.ts";

/** Longer than the minute for which load balancers keep a connection, so that they are the ones to close it. */
const KEEP_ALIVE_MS = 65_000;
const SWEEP_MS = 50;

/** Starts a server. */
export async function listenOnNode(handler: Handler, options: ListenOptions): Promise<Listener> {
  const { port, host, keepAliveMs = KEEP_ALIVE_MS, reusePort } = options;
  function listenerWith(more?: Connection) {
    return getRequestListener((request, { incoming, outgoing: head }) => {
      const remoteAddress = () => incoming.socket.remoteAddress;
      const connection = { origin, server, head, drain, waitUntil, remoteAddress };
      return handler(request, more ? { ...connection, ...more } : connection);
    }, { errorHandler: refuse });
  }
  const server: Server = createServer({ keepAliveTimeout: keepAliveMs }, listenerWith());
  endUpgradesOnDrain(server);
  if (options.proxies) routeUpgrades(server, (request, response, more) => listenerWith(more)(request, response));
  await once(server.listen({ port, host, reusePort }), "listening");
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

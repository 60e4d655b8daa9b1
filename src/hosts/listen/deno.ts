/**
 * Serves with `Deno.serve`.
 * @module
 */
import { type Address, type Handler, lastResort, type Listener, originOf, waitUntil } from "./listener.ts";

/** Starts a server. */
export function listenOnDeno(handler: Handler, { port, host }: Address): Listener {
  const server = Deno.serve(
    { port, hostname: host, onListen() {}, onError: lastResort },
    (request, info) => handler(request, { origin, waitUntil, remoteAddress: () => info.remoteAddr.hostname }),
  );
  const origin: string = originOf({ port: server.addr.port, host });
  return { port: server.addr.port, close: () => server.shutdown() };
}

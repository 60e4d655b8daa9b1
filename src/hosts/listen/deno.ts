/**
 * Serves with `Deno.serve`.
 * @module
 */
import { type Address, type Handler, lastResort, type Listener, originOf, waitUntil } from "./listener.ts";

/** Starts a server. */
export function listenOnDeno(handler: Handler, { port, host }: Address): Listener {
  const server = Deno.serve(
    { port, hostname: host, onListen() {}, onError: lastResort },
    (request, info) => handler(request, { origin, waitUntil, remoteAddress: () => peerOf(info) }),
  );
  const origin: string = originOf({ port: server.addr.port, host });
  return { port: server.addr.port, close: () => server.shutdown() };
}

/** The visitor's address. Deno throws when it is asked after the response has gone. */
export function peerOf(info: { remoteAddr?: { hostname?: string } }): string | undefined {
  try {
    return info.remoteAddr?.hostname;
  } catch {
    return undefined;
  }
}

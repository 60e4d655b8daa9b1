/**
 * Serves with `Deno.serve`.
 * @module
 */
import type { Connection } from "../../server/site.ts";
import { drain, waitUntil } from "./drain.ts";
import { type Handler, lastResort, type Listener, type ListenOptions, originOf } from "./listener.ts";

/** Starts a server. Deno never closes an idle connection, so it has no use for `keepAliveMs`. */
export function listenOnDeno(handler: Handler, { port, host, reusePort }: ListenOptions): Listener {
  const serve = (hostname: string | undefined) =>
    Deno.serve(
      { port, hostname, reusePort, onListen() {}, onError: lastResort },
      (request, info) => handler(request, new DenoConnection(request, info, origin)),
    );
  const server = host ? serve(host) : onEveryInterface(serve);
  // A platform may have Deno listen on something else than a port of this machine.
  const isPort = server.addr.transport === "tcp" && !process.env.DENO_DEPLOY;
  const origin: string | undefined = isPort ? originOf({ port: server.addr.port, host }) : undefined;
  return { port: server.addr.port ?? port, close: () => server.shutdown() };
}

// Deno's default is IPv4 alone. On Windows "::" is IPv6 alone, and a machine may have no IPv6.
function onEveryInterface<Server>(serve: (hostname: string) => Server): Server {
  try {
    return serve(Deno.build.os === "windows" ? "0.0.0.0" : "::");
  } catch (error) {
    if (error instanceof Deno.errors.AddrInUse) throw error;
    return serve("0.0.0.0");
  }
}

class DenoConnection implements Connection {
  readonly origin: string | undefined;
  readonly drain = drain;
  readonly waitUntil = waitUntil;
  readonly #request: Request;
  readonly #info: Deno.ServeHandlerInfo<Deno.NetAddr>;

  constructor(request: Request, info: Deno.ServeHandlerInfo<Deno.NetAddr>, origin: string | undefined) {
    this.origin = origin;
    this.#request = request;
    this.#info = info;
  }

  remoteAddress(): string | undefined {
    return peerOf(this.#info);
  }

  async tunnel(url: string, headers: Headers, timeoutMs: number): Promise<Response> {
    const { endOf, openBridge } = await import("./bridge.ts");
    const bridge = await openBridge(url, headers, timeoutMs);
    try {
      const { socket, response } = Deno.upgradeWebSocket(this.#request);
      // Deno's own option fails on a list of protocols that has no spaces.
      if (bridge.protocol) response.headers.set("sec-websocket-protocol", bridge.protocol);
      socket.binaryType = "arraybuffer";
      socket.onopen = () => bridge.opened(endOf(socket));
      socket.onmessage = ({ data }) => bridge.received(data);
      socket.onclose = ({ code, reason }) => bridge.closed(code, reason);
      return response;
    } catch (error) {
      bridge.closed();
      throw error;
    }
  }
}

/** The visitor's address. Deno throws when it is asked after the response has gone. */
export function peerOf(info: { remoteAddr?: { hostname?: string } }): string | undefined {
  try {
    return info.remoteAddr?.hostname;
  } catch {
    return undefined;
  }
}

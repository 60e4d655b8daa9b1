/**
 * Wraps a handler in a Hono app, and finds the request's connection in what each runtime passes beside it.
 * @module
 */
import { type Context, Hono } from "hono";
import type { Connection } from "../server/site.ts";
import { BunConnection, type BunServer } from "./listen/bun.ts";
import { peerOf } from "./listen/deno.ts";
import type { Handler } from "./listen/listener.ts";

/** The second argument of `fetch` on Bun, on Deno, and under Hono's Node adapter. */
type RuntimeInfo = Partial<BunServer> & {
  remoteAddr?: { hostname?: string };
  incoming?: { socket: { remoteAddress?: string } };
};

/** An app that answers every path. Requests that arrive before the handler wait for it. */
export function honoAppOf(opening: Promise<Handler>): Hono {
  let handler: Handler | undefined;
  opening.then(
    (opened) => handler = opened,
    (error) => console.error(error.name === "SetupError" ? error.message : error),
  );
  return new Hono().all("*", async (c) => {
    return adopt(c, await (handler ?? await opening)(c.req.raw, connectionOf(c)));
  });
}

// Headers that middleware in front set with `c.header()` reach only responses that the context makes.
function adopt(c: Context, response: Response): Response {
  c.res.headers.forEach((value, name) => {
    if (name === "set-cookie") response.headers.append(name, value);
    else if (!response.headers.has(name)) response.headers.set(name, value);
  });
  c.res = undefined;
  return c.res = response;
}

function connectionOf(c: Context): Connection {
  const info: RuntimeInfo = c.env ?? {};
  if (info.requestIP) return new BunConnection(c.req.raw, info as BunServer);
  return { remoteAddress: () => peerOf(info) ?? info.incoming?.socket.remoteAddress };
}

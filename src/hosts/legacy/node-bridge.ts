/**
 * Between a server's own `req` and `res` and our fetch handler.
 * @module
 */
import type { IncomingMessage, ServerResponse } from "node:http";
import type { Handover } from "../../server/legacy/handover-types.ts";
import type { Handler } from "../listen/listener.ts";

const HOST = /^(?:[\w.-]+|\[[\da-f:.]+\])(?::\d{1,5})?$/i;
/** What would keep a response from being the whole document as text. */
const NEGOTIATION = /^(accept-encoding|if-none-match|if-modified-since|range)$/;
/** The methods that a `Request` cannot have. */
const FORBIDDEN = /^(CONNECT|TRACE|TRACK)$/;

/** Gives the handler's answer. `asText` asks for the plain document, whatever the visitor's method and headers. */
export function handOver(handler: Handler, handover: Handover, asText = false): Response | Promise<Response> {
  const { req, res } = handover;
  const method = asText ? "GET" : req.method ?? "GET";
  if (FORBIDDEN.test(method)) return new Response("Method Not Allowed", { status: 405 });
  const headers = new Headers();
  for (const [name, value] of Object.entries(req.headers ?? {})) {
    if (name[0] === ":" || (asText && NEGOTIATION.test(name))) continue;
    for (const part of [value ?? []].flat()) headers.append(name, part);
  }
  const { encrypted, localPort, remoteAddress } = (req.socket ?? {}) as IncomingMessage["socket"] & {
    encrypted?: true;
  };
  const scheme = encrypted ? "https" : "http";
  const host = String(req.headers?.host ?? req.headers?.[":authority"]);
  const isHost = HOST.test(host) && URL.canParse(`${scheme}://${host}`);
  const path = (req.url ?? "/").replace(/^https?:\/\/[^/?]*/, "").replace(/^\/?/, "/");
  const leaving = new AbortController();
  res.once?.("close", () => res.writableFinished || leaving.abort());
  const body = method === "GET" || method === "HEAD" ? undefined : bodyOf(req, headers);
  const init = { method, headers, body, duplex: "half", signal: leaving.signal };
  return handler(new Request(`${scheme}://${isHost ? host : "localhost"}${path}`, init), {
    origin: localPort ? `${scheme}://localhost:${localPort}` : undefined,
    remoteAddress: () => remoteAddress,
    head: asText ? undefined : res,
    handover,
  });
}

/** Writes the response, unless the app has answered through `res` itself. */
export async function send(response: Response, res: ServerResponse & { flush?(): void }): Promise<void> {
  if (res.headersSent || res.writableEnded || res.destroyed) return response.body?.cancel();
  // A status that the server chose for a page stands.
  if (response.status !== 200) res.statusCode = response.status;
  for (const [name, value] of response.headers) if (name !== "set-cookie") res.setHeader(name, value);
  const cookies = response.headers.getSetCookie();
  if (cookies.length) res.setHeader("set-cookie", cookies);
  if (!response.body) return void res.end();

  const reader = response.body.getReader();
  let resume = () => {};
  res.on("drain", () => resume());
  res.once("close", () => {
    reader.cancel().catch(() => {});
    resume();
  });
  try {
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      const hasRoom = res.write(part.value);
      // Compression middleware would hold a streamed part back.
      res.flush?.();
      if (!hasRoom && !res.destroyed) await new Promise<void>((resolve) => resume = resolve);
    }
    res.end();
  } catch {
    // The head has gone, so a broken connection is the only way left to say that the body is not whole.
    res.destroy();
  }
}

// Nothing is read until somebody asks, so that a route with `bodyParser: false` finds `req` untouched.
function bodyOf(req: IncomingMessage & { body?: unknown }, headers: Headers): BodyInit | undefined {
  if (req.readableEnded) {
    const { body } = req;
    for (const name of ["content-length", "content-encoding", "transfer-encoding"]) headers.delete(name);
    if (body === undefined || typeof body === "string" || body instanceof Uint8Array) return body as BodyInit;
    const isForm = headers.get("content-type")?.includes("urlencoded");
    return isForm ? `${new URLSearchParams(body as Record<string, string>)}` : JSON.stringify(body);
  }
  let parts: AsyncIterator<Uint8Array> | undefined;
  return new ReadableStream({
    async pull(controller): Promise<void> {
      const { done, value } = await (parts ??= req[Symbol.asyncIterator]()).next();
      if (done) controller.close();
      else controller.enqueue(new Uint8Array(value));
    },
  }, { highWaterMark: 0 });
}

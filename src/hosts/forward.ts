/**
 * Requests to other servers by `node:http`. `fetch` would decode what comes back, and on Deno drop a body's length.
 * @module
 */
import type { ClientRequest, IncomingMessage, RequestOptions } from "node:http";
import type { Forwarded } from "../server/host.ts";
import { codeOf } from "./setup-error.ts";

/** Streams a request to `url`, and resolves with the head of the answer. */
export function forward(url: string, forwarded: Forwarded): Promise<Response> {
  const { method, headers, body, signal } = forwarded;
  signal.throwIfAborted();
  const fields = Object.fromEntries(headers);
  // For some methods Node would otherwise send the body with no framing at all.
  if (body && !fields["content-length"]) fields["transfer-encoding"] = "chunked";
  return new Promise<IncomingMessage>((resolve, reject) => {
    function send(): void {
      const request = requestTo(url, { method, headers: fields });
      let isAnswered = false;
      signal.addEventListener("abort", () => {
        reject(signal.reason);
        request.destroy();
      });
      request.on("response", (message) => {
        isAnswered = true;
        resolve(message);
      });
      request.on("error", (error) => {
        // The other server may close an idle connection just as it is used again.
        const wasStale = request.reusedSocket && codeOf(error) === "ECONNRESET" && !isAnswered && !signal.aborted;
        if (wasStale && (method === "GET" || method === "HEAD")) send();
        else reject(error);
      });
      if (body) upload(body, request).catch((error) => request.destroy(error));
      else request.end();
    }
    send();
  }).then((message) => responseOf(message, method));
}

/** Begins a request by `node:http` or `node:https`, which are loaded only now. */
export function requestTo(url: string, options: RequestOptions): ClientRequest {
  const { request } = /^https:/i.test(url)
    ? process.getBuiltinModule("node:https")
    : process.getBuiltinModule("node:http");
  return request(new URL(url), options);
}

/** A message as a web response, which reads it no faster than it is read itself. */
export function responseOf(message: IncomingMessage, method = "GET"): Response {
  const status = message.statusCode!;
  const headers = new Headers();
  const { rawHeaders } = message;
  for (let i = 0; i < rawHeaders.length; i += 2) headers.append(rawHeaders[i], rawHeaders[i + 1]);
  // A reader learns of a failure by reading, and nobody else needs to.
  message.on("error", () => {});
  if (method === "HEAD" || [204, 205, 304].includes(status)) {
    message.resume();
    return new Response(null, { status, headers });
  }
  const chunks = message[Symbol.asyncIterator]();
  const body = new ReadableStream({
    async pull(controller) {
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: () => void message.destroy(),
  });
  return new Response(body, { status, headers });
}

async function upload(body: ReadableStream<Uint8Array>, request: ClientRequest): Promise<void> {
  let resume = () => {};
  request.on("drain", () => resume()).on("close", () => resume());
  for await (const chunk of body.values({ preventCancel: true })) {
    if (request.destroyed) return;
    if (!request.write(chunk)) await new Promise<void>((resolve) => resume = resolve);
  }
  request.end();
}

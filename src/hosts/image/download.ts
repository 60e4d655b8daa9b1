/**
 * Fetches a remote image from the very address that was checked, which `fetch` cannot promise: it would look the name
 * up again and might get another answer.
 * @module
 */
import type { LookupAddress } from "node:dns";
import type { IncomingMessage } from "node:http";
import type { LookupFunction } from "node:net";
import { isPrivateHost } from "../../server/image/addresses.ts";
import { privateAddress } from "../../server/image/source.ts";
import type { Download } from "../../server/image/types.ts";

/** Sends one GET. */
export async function download(...[url, { signal, allowPrivate }]: Parameters<Download>): Promise<Response> {
  const { lookup } = process.getBuiltinModule("node:dns/promises");
  const { get } = url.protocol === "https:"
    ? process.getBuiltinModule("node:https")
    : process.getBuiltinModule("node:http");
  const addresses = await lookup(url.hostname.replace(/^\[|\]$/g, ""), { all: true });
  if (!allowPrivate && addresses.some(({ address }) => isPrivateHost(address))) throw privateAddress();

  const headers = { "accept": "image/*", "accept-encoding": "identity", "user-agent": "Skerry image optimiser" };
  const message = await new Promise<IncomingMessage>((resolve, reject) => {
    get(url, { signal, headers, lookup: answerWith(addresses), agent: false }, resolve).on("error", reject);
  });
  const chunks = message[Symbol.asyncIterator]();
  const body = new ReadableStream({
    async pull(controller) {
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: () => void message.destroy(),
  });
  const fields = ["location", "content-length", "cache-control"].filter((name) => message.headers[name]);
  const status = message.statusCode!;
  if (status === 204 || status === 205 || status === 304) {
    message.destroy();
    return new Response(null, { status });
  }
  return new Response(body, {
    status,
    headers: fields.map((name): [string, string] => [name, String(message.headers[name])]),
  });
}

function answerWith(addresses: LookupAddress[]): LookupFunction {
  return (_name, { all }, answer) =>
    all ? answer(null, addresses) : answer(null, addresses[0].address, addresses[0].family);
}

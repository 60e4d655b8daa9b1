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
import { requestTo, responseOf } from "../forward.ts";

/** Sends one GET. */
export async function download(...[url, { signal, allowPrivate }]: Parameters<Download>): Promise<Response> {
  const { lookup } = process.getBuiltinModule("node:dns/promises");
  const addresses = await lookup(url.hostname.replace(/^\[|\]$/g, ""), { all: true });
  if (!allowPrivate && addresses.some(({ address }) => isPrivateHost(address))) throw privateAddress();

  const headers = { "accept": "image/*", "accept-encoding": "identity", "user-agent": "Skerry image optimiser" };
  const message = await new Promise<IncomingMessage>((resolve, reject) => {
    requestTo(url.href, { signal, headers, lookup: answerWith(addresses), agent: false })
      .on("response", resolve).on("error", reject).end();
  });
  return responseOf(message);
}

function answerWith(addresses: LookupAddress[]): LookupFunction {
  return (_name, { all }, answer) =>
    all ? answer(null, addresses) : answer(null, addresses[0].address, addresses[0].family);
}

/**
 * Whether an app reaches for `res.socket.server`, as socket.io and `ws` are set up from an API route. That has to be
 * known before listening, since only `node:http` has such a server to give.
 * @module
 */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { codeUnder } from "./scan.ts";

/** Also `(res.socket as Socket).server` and `const { server } = res.socket`. */
const NAMES_SERVER = /\bsocket\b[^;\n.]{0,80}\.server\b|\bserver\b[^;\n]{0,40}\}\s*=\s*\(?\w+\??\.socket\b/;

/** Whether a file in the app's `pages/api/` names the server. It needs no config, so that `dev` can listen at once. */
export function usesHttpServer(root: string): boolean {
  return ["pages/api", "src/pages/api"].flatMap((folder) => codeUnder(join(root, folder)))
    .some((file) => NAMES_SERVER.test(readFileSync(file, "utf8")));
}

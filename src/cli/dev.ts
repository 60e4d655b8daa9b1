/**
 * `skerry dev`: listens at once, and loads the compiler while the first request is on its way.
 * @module
 */
import { usesHttpServer } from "../compiler/project/http-server.ts";
import type { DevHandler } from "../dev/index.ts";
import { stopOnSignal, surviveStrayErrors } from "../hosts/lifetime.ts";
import { listen } from "../hosts/listen/index.ts";
import { type Address, type Handler, originOf } from "../hosts/listen/listener.ts";

/** Serves the app in `dir` until a signal. Without a host, only this machine can reach it. */
export async function runDev({ dir, port, host = "127.0.0.1" }: Address & { dir: string }): Promise<void> {
  const opening = openHandler({ dir, host });
  const handler: Handler = async (request, connection) => (await opening)(request, connection);
  const listener = await listen(handler, { port, host, usesHttpServer: usesHttpServer(dir), proxies: true });
  surviveStrayErrors();
  stopOnSignal(async () => (await opening).close());
  console.log(`Skerry is ready at ${originOf({ host, port: listener.port })}`);
  await opening;
}

async function openHandler(options: { dir: string; host: string }): Promise<DevHandler> {
  (await import("../compiler/base/esbuild-process.ts")).startEsbuild();
  return (await import("../dev/index.ts")).createDevHandler(options);
}

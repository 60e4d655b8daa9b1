/**
 * A server process from its first request to its last: it survives an app's stray errors, and drains before it ends.
 * @module
 */
import type { OpenedBuild, OpenOptions } from "../shared/formats/build.ts";
import { backgroundWork, drain, endLastingConnections } from "./listen/drain.ts";
import { listen } from "./listen/index.ts";
import { type Handler, originOf } from "./listen/listener.ts";
import { withHealth, withLog } from "./monitoring.ts";
import { type Launch, WORKER_VARIABLE } from "./processes/protocol.ts";
import type { ServeOptions } from "./serve-options.ts";

/** Under the 30 s after which Kubernetes kills a pod. */
const DRAIN_MS = 25_000;

/** A build that has been found, and not yet opened. */
export interface Servable {
  stamp: string;
  open(options: Pick<OpenOptions, "shareStore">): Promise<OpenedBuild>;
}

/** Serves a build until a signal ends the process. `launch` is how to start this program again, for `--workers`. */
export async function serveUntilStopped(servable: Servable, options: ServeOptions, launch: Launch): Promise<void> {
  const isWorker = WORKER_VARIABLE in process.env;
  if (options.workers && !isWorker) return (await import("./processes/primary.ts")).supervise(options, launch);
  const worker = isWorker ? new (await import("./processes/worker.ts")).WorkerProcess() : undefined;

  const build = await servable.open({ shareStore: worker?.shareStore });
  const state = { build, isStopping: false };
  let handler: Handler = build.fetch;
  if (options.log) handler = withLog(handler, options.log);
  if (options.health) handler = withHealth(handler, options.health, state);
  if (worker) handler = worker.gate(handler);
  const { usesHttpServer, proxies } = build;
  const listener = await listen(handler, { ...options, usesHttpServer, proxies, ...worker?.listening });

  surviveStrayErrors();
  stopOnSignal(async (signal) => {
    drain.began = true;
    state.isStopping = !worker?.isReplaced;
    const delayMs = state.isStopping && signal === "SIGTERM" && options.drainDelayMs;
    if (delayMs) await new Promise((resolve) => setTimeout(resolve, delayMs));
    const closing = worker?.isReplaced ? worker.handOver(listener) : listener.close();
    endLastingConnections();
    await closing;
    await backgroundWork();
    await build.close();
  });
  if (worker) worker.ready(servable.stamp);
  else console.log(`Skerry is ready at ${originOf({ ...options, port: listener.port })}`);
}

/** Logs errors that nothing caught instead of ending the process, so one page cannot take the others down. */
export function surviveStrayErrors(): void {
  process.on("unhandledRejection", (reason) => console.error("Unhandled rejection:", reason));
  process.on("uncaughtException", (error) => {
    // A closed log would fail again on being told so.
    if ((error as { code?: string } | undefined)?.code !== "EPIPE") console.error("Uncaught exception:", error);
  });
}

/** Runs `finish` on SIGINT or SIGTERM, then exits. A second Ctrl+C exits at once. */
export function stopOnSignal(finish: (signal: string) => Promise<void>): void {
  // As in Next.js, this variable says that the app handles signals itself.
  if (process.env.NEXT_MANUAL_SIG_HANDLE) return;
  let stopping = false;
  function stop(signal: string): void {
    if (stopping && signal === "SIGINT") process.exit(130);
    if (stopping) return;
    stopping = true;
    setTimeout(() => {
      console.error(`Stopping with requests still open after ${DRAIN_MS / 1000} s.`);
      process.exit(0);
    }, DRAIN_MS);
    finish(signal).catch(console.error).finally(() => process.exit(0));
  }
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => stop(signal));
}

/**
 * A server process from its first request to its last: it survives an app's stray errors, and drains before it ends.
 * @module
 */
import type { OpenedBuild } from "../shared/formats/build.ts";
import { listen } from "./listen/index.ts";
import { type Address, backgroundWork, originOf } from "./listen/listener.ts";

/** Under the 30 s after which Kubernetes kills a pod. */
const DRAIN_MS = 25_000;

/** Serves a build until a signal ends the process. */
export async function serveUntilStopped(build: OpenedBuild, address: Address): Promise<void> {
  const listener = await listen(build.fetch, address, build.usesHttpServer);
  surviveStrayErrors();
  stopOnSignal(async () => {
    await listener.close();
    await backgroundWork();
    await build.close();
  });
  console.log(`Skerry is ready at ${originOf({ ...address, port: listener.port })}`);
}

/** Logs errors that nothing caught instead of ending the process, so one page cannot take the others down. */
export function surviveStrayErrors(): void {
  process.on("unhandledRejection", (reason) => console.error("Unhandled rejection:", reason));
  process.on("uncaughtException", (error) => {
    // A closed log would fail again on being told so.
    if ((error as { code?: string } | undefined)?.code !== "EPIPE") console.error("Uncaught exception:", error);
  });
}

/** Runs `drain` on SIGINT or SIGTERM, then exits. A second Ctrl+C exits at once. */
export function stopOnSignal(drain: () => Promise<void>): void {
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
    drain().catch(console.error).finally(() => process.exit(0));
  }
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => stop(signal));
}

/**
 * Shares out the pages of a build. It begins with this process alone, and adds one for each other core once the work
 * has proved to be long and bound by the CPU.
 * @module
 */
import { rmSync } from "node:fs";
import { availableParallelism, freemem } from "node:os";
import process from "node:process";
import { setImmediate, setTimeout } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import type { Renderer } from "../../shared/formats/build.ts";
import { RenderProcess, type RenderSetUp, writeRenderProgram } from "./render-process.ts";
import { textOf } from "../project/cache/index.ts";

/** Pages that one process renders at once, which bounds the load that a build puts on the app's data sources. */
export const CONCURRENCY = 16;
/** How long the work is watched before it is judged, and how much has to be left to repay loading the app again. */
const WATCHED_MS = 300;
const WORTH_MS = 1500;
/** A timer misses most of its ticks while this process works, and none while it waits for data. */
const TICK_MS = 10;

/** What the processes render with. */
export interface Pool {
  render: Renderer;
  bundleFile: string;
  setUp: RenderSetUp;
  /** What pages have set since would reach another process before its modules load, which no app expects. */
  env: NodeJS.ProcessEnv;
  /** The most processes, this one included. */
  cpus?: number;
}

/** Works through the items, each with the renderer of some process, and starts no more once one has failed. */
export async function shareOut<T>(
  pool: Pool,
  items: T[],
  work: (item: T, render: Renderer) => Promise<void>,
): Promise<void> {
  const began = performance.now();
  let ticks = 0;
  const timer = setInterval(() => ticks++, TICK_MS);
  const others: RenderProcess[] = [];
  const running = new Set<Promise<unknown>>();
  let program: string | undefined;
  let turn = Promise.resolve();
  let waited = 0;
  let next = 0;
  let done = 0;
  let failure: { error: unknown } | undefined;

  async function takeTurns(render: Renderer, other?: RenderProcess): Promise<void> {
    while (!failure && next < items.length && other?.isAlive !== false) {
      const working = work(items[next++], render).catch((error) => failure ??= { error });
      running.add(working);
      await working;
      running.delete(working);
      done++;
      if (!program && isWorthSharing()) addProcesses();
      // Pages that wait for nothing would keep the others' messages from being read, so each gets a turn of the loop.
      if (others.length && !other) await (turn = turn.then(pause));
    }
  }

  // Deno reads messages only while it waits for a timer, which would be too slow for every small page.
  function pause(): Promise<void> {
    if (performance.now() - waited < TICK_MS) return setImmediate();
    return setTimeout(0).then(() => void (waited = performance.now()));
  }

  function isWorthSharing(): boolean {
    const passed = performance.now() - began;
    const isBusy = ticks * TICK_MS < passed / 2;
    return passed > WATCHED_MS && isBusy && passed / done * (items.length - next) > WORTH_MS;
  }

  function addProcesses(): void {
    program = writeRenderProgram(pool.bundleFile);
    for (let count = roomForOthers(pool, items.length - next); count > 0; count--) {
      const other = new RenderProcess(program, pool.setUp, pool.env);
      const render: Renderer = async (...request) => await other.render(...request) ?? pool.render(...request);
      others.push(other);
      other.ready.then(() => Array.from({ length: CONCURRENCY }, () => takeTurns(render, other)));
    }
  }

  await Promise.all(Array.from({ length: CONCURRENCY }, () => takeTurns(pool.render)));
  await Promise.all(running);
  clearInterval(timer);
  for (const other of others) other.end();
  if (program) rmSync(program, { force: true });
  if (failure) throw failure.error;
}

function roomForOthers({ cpus = availableParallelism(), setUp: { runtimeConfig } }: Pool, left: number): number {
  const isJson = (part: unknown) => isDeepStrictEqual(JSON.parse(textOf(part ?? null)), part ?? null);
  if (!Object.values(runtimeConfig ?? {}).every(isJson)) return 0;
  const { rss } = process.memoryUsage();
  const free = Math.min(freemem(), (process.constrainedMemory?.() || Infinity) - rss);
  // Each may grow as large as this one, and half of the memory is left to the rest of the machine.
  return Math.floor(Math.min(cpus - 1, free / 2 / rss, left / CONCURRENCY));
}

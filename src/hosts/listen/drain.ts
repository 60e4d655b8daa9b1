/**
 * The end of a server process, and the work that it waits for.
 * @module
 */
import type { Drain } from "../../server/site.ts";

/** How long an event stream goes on. A browser opens a resumable one again, whereas the other is usually an answer. */
const STREAM_MS = { resumable: 1000, other: 10_000 };

const background = new Map<Promise<unknown>, { noted: Promise<void>; forget(): void }>();
const listeners = new Set<() => void>();
let isEnding = false;

/** This process's drain. */
export const drain: Drain = {
  began: false,

  limit(events, resumable) {
    const reader = events.getReader();
    let timer: ReturnType<typeof setTimeout> | undefined;
    let isCut = false;
    function cut(): void {
      isCut = true;
      reader.cancel().catch(() => {});
    }
    const forget = onDrain(() => timer = setTimeout(cut, STREAM_MS[resumable ? "resumable" : "other"]));
    function release(): void {
      forget();
      clearTimeout(timer);
    }
    reader.closed.then(release, release);
    return new ReadableStream({
      async pull(controller) {
        const { done, value } = await reader.read();
        if (!done) controller.enqueue(value);
        // An answer that was cut short must not look whole.
        else if (isCut && !resumable) controller.error(new Error("An event stream was cut off by the shutdown."));
        else controller.close();
      },
      cancel: (reason) => reader.cancel(reason),
    }, { highWaterMark: 0 });
  },

  excuse: (work) => background.get(work)?.forget(),
};

/** Calls `listener` when connections are to end, or now if that has begun. Returns a function that cancels this. */
export function onDrain(listener: () => void): () => void {
  if (isEnding) listener();
  else listeners.add(listener);
  return () => void listeners.delete(listener);
}

/** Ends the connections that would never end by themselves. */
export function endLastingConnections(): void {
  drain.began = isEnding = true;
  for (const listener of listeners) listener();
  listeners.clear();
}

/** Notes work that outlasts its response, so that a shutdown can wait for it. */
export function waitUntil(work: Promise<unknown>): void {
  if (background.has(work)) return;
  let forget!: () => void;
  const noted = new Promise<void>((resolve) => forget = () => (background.delete(work), resolve()));
  background.set(work, { noted, forget });
  Promise.resolve(work).then(forget, (error) => (console.error(error), forget()));
}

/** Resolves when no such work is left. */
export async function backgroundWork(): Promise<void> {
  while (background.size) await Promise.all([...background.values()].map(({ noted }) => noted));
}

/**
 * Deadlines for pages that are rendered together on one thread, where a clock would charge each for the work of all.
 * @module
 */
import { DeadlineError } from "../../shared/deadline.ts";

const TICK_MS = 50;

/** Each piece of work is charged for all the time that the thread waits, and for its share of the time that it works. */
export class FairDeadline {
  readonly #ms: number;
  readonly #running = new Set<{ charged: number; reject(error: Error): void }>();
  #timer: ReturnType<typeof setInterval> | undefined;
  #last = readClocks();

  constructor(ms: number) {
    this.#ms = ms;
  }

  /** Settles as the work does, or rejects with a `DeadlineError`. The work itself goes on. */
  run<T>(start: () => Promise<T>): Promise<T> {
    const account = { charged: 0, reject(_error: Error): void {} };
    this.#charge();
    this.#running.add(account);
    this.#timer ??= setInterval(() => this.#expire(), TICK_MS);
    return new Promise<T>((resolve, reject) => {
      account.reject = reject;
      start().then(resolve, reject);
    }).finally(() => {
      this.#charge();
      this.#running.delete(account);
      if (this.#running.size) return;
      clearInterval(this.#timer);
      this.#timer = undefined;
    });
  }

  #expire(): void {
    this.#charge();
    for (const { charged, reject } of this.#running) {
      if (charged > this.#ms) reject(new DeadlineError(`it took more than ${this.#ms / 1000} s`));
    }
  }

  #charge(): void {
    const now = readClocks();
    const passed = now.wall - this.#last.wall;
    // A tick is late when the thread was held up, which takes no CPU if it waited for a program or for its turn.
    const busy = Math.max(passed - TICK_MS, Math.min(passed, now.cpu - this.#last.cpu));
    this.#last = now;
    for (const account of this.#running) account.charged += passed - busy + busy / this.#running.size;
  }
}

function readClocks(): { wall: number; cpu: number } {
  const { user, system } = process.cpuUsage();
  return { wall: performance.now(), cpu: (user + system) / 1000 };
}

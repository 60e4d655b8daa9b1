/**
 * Keeps a line to Redis. Whatever goes wrong with it, all its connections are dropped and the search begins anew, so a
 * name that points elsewhere, a failover and a cluster that has changed are all met in one way.
 * @module
 */
import { withDeadline } from "../../../shared/deadline.ts";
import type { Attempt, Command, Line } from "./dial.ts";

const MAX_RETRY_MS = 500;
const DIAL_MS = 15_000;
/** Answers which say that this server is no longer the one to ask. */
const WRONG_SERVER = /^(?:READONLY|MASTERDOWN|MOVED|CLUSTERDOWN)\b|read only replica|read-only replica/;

/** What a link tells its owner. */
export interface LinkEvents {
  /** There is a new line. If this rejects, the line counts as failed. */
  opened(line: Line, signal: AbortSignal): Promise<void>;
  lost(error: unknown): void;
}

/** Connects in the background. While there is no line, commands reject at once. */
export class Link {
  readonly #dial: (attempt: Attempt) => Promise<Line>;
  readonly #events: LinkEvents;
  /** The first commands wait for the first try, so that requests do not fall back on the build's older pages. */
  readonly #tried: Promise<void>;
  #attempt = new AbortController();
  #line: Line | undefined;
  #failure: unknown;
  #tries = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(dial: (attempt: Attempt) => Promise<Line>, events: LinkEvents) {
    this.#dial = dial;
    this.#events = events;
    this.#tried = this.#connect();
  }

  async send<T>(key: string, command: Command): Promise<T | null> {
    await this.#tried;
    const attempt = this.#attempt;
    if (!this.#line) throw this.#failure;
    try {
      return await this.#line.send<T>(key, command);
    } catch (error) {
      if (WRONG_SERVER.test((error as Error).message)) this.#redial(attempt, error);
      throw error;
    }
  }

  /** Gives up the line that is in use, and looks for another. */
  drop(cause: unknown): void {
    this.#redial(this.#attempt, cause);
  }

  close(): void {
    clearTimeout(this.#timer);
    this.#line = undefined;
    this.#failure = new Error("the store is closed");
    this.#attempt.abort();
  }

  async #connect(): Promise<void> {
    const attempt = this.#attempt = new AbortController();
    const { signal } = attempt;
    const failed = (error: unknown) => this.#redial(attempt, error);
    try {
      const line = await withDeadline(this.#dial({ signal, failed }), DIAL_MS, "connecting");
      if (signal.aborted) return;
      this.#line = line;
      withDeadline(this.#events.opened(line, signal), DIAL_MS, "connecting").then(() => this.#tries = 0, failed);
    } catch (error) {
      failed(error);
    }
  }

  #redial(attempt: AbortController, cause: unknown): void {
    if (attempt.signal.aborted) return;
    this.#line = undefined;
    this.#failure = cause;
    attempt.abort();
    this.#events.lost(cause);
    this.#timer = setTimeout(() => this.#connect(), Math.min(50 * ++this.#tries, MAX_RETRY_MS));
  }
}

/**
 * One of the processes that serve under `--workers`: its share of the page store, and how it makes way for another.
 * @module
 */
import type { PageStore, StoreWatcher } from "../../server/cache/store.ts";
import type { OpenOptions } from "../../shared/formats/build.ts";
import type { Handler, Listener, ListenOptions } from "../listen/listener.ts";
import { Channel } from "./channel.ts";
import { postingOf, type ToPrimary, type ToWorker, WORKER_VARIABLE } from "./protocol.ts";

/** How long a replaced process tells visitors to connect anew, before it closes their idle connections itself. */
const FAREWELL_MS = 1000;
/** It stops listening when no request has come for a moment, or after the longest wait. */
const CALM_MS = { moment: 30, longest: 500 };

const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

/** This process, as the primary's child. */
export class WorkerProcess {
  /** How it must listen in order to share the port. */
  readonly listening: Partial<ListenOptions>;
  /** Whether it is stopping because others have taken its place. */
  isReplaced = false;
  readonly #primary = new Channel<ToPrimary, ToWorker>(process, (question) => this.#answer(question));
  #watcher: StoreWatcher | undefined;
  #held: (() => void)[] | undefined;

  constructor() {
    const { port, reusePort } = postingOf()!;
    this.listening = reusePort ? { port, reusePort } : { port, usesHttpServer: true };
    // A server that the app starts is no worker of this one's.
    delete process.env[WORKER_VARIABLE];
    // A terminal sends this to the whole group, and it is for the primary.
    if (process.platform !== "win32") process.on("SIGHUP", () => {});
    process.on("disconnect", () => stop("SIGINT"));
  }

  /** Tells the primary that requests can come. */
  ready(stamp: string): void {
    this.#primary.ask({ type: "ready", stamp }).catch(() => {});
  }

  /** Makes a store that the processes share, from one of the app's own or from the one that the primary keeps. */
  readonly shareStore: NonNullable<OpenOptions["shareStore"]> = (given): PageStore => {
    const primary = this.#primary;
    const { folder } = given;
    const own = given.own as PageStore | undefined;
    return {
      async get(key) {
        if (own) return own.get(key);
        const page = await primary.ask<string | undefined>({ type: "get", folder, key });
        return page ? Buffer.from(page, "base64") : undefined;
      },
      async set(key, page, details) {
        await own?.set(key, page, details);
        await primary.ask(
          own
            ? { type: "announce", key, renderedAt: details.renderedAt }
            : { type: "set", folder, key, page: Buffer.from(page).toString("base64"), ...details },
        );
      },
      async lock(key, ms) {
        if (own?.lock) return own.lock(key, ms);
        const token = await primary.ask<number | undefined>({ type: "lock", key, ms });
        if (token) return () => primary.ask({ type: "unlock", key, token });
      },
      watch: (watcher) => {
        this.#watcher = watcher;
        // Another server may use the same disk or store, and its changes are not announced.
        watcher.connected(!own && !folder);
      },
      close: async () => await own?.close?.(),
      writeDeadlineMs: 1000 + (own?.writeDeadlineMs ?? 1000),
    };
  };

  /** Wraps the handler so that `handOver` can hold requests back. */
  gate(handler: Handler): Handler {
    return (request, connection) => {
      const held = this.#held;
      if (!held) return handler(request, connection);
      return new Promise<void>((resolve) => held.push(resolve)).then(() => handler(request, connection));
    };
  }

  /**
   * Closes the listener without failing a request. Closing resets a connection that is about to be used again, and
   * under `SO_REUSEPORT` one that has not been accepted yet. So visitors are first told to leave, and then requests are
   * held for a moment, in which this process does nothing but accept.
   */
  async handOver(listener: Listener): Promise<void> {
    await sleep(FAREWELL_MS);
    const held: (() => void)[] = this.#held = [];
    for (let count = -1, waited = 0; held.length > count && waited < CALM_MS.longest; waited += CALM_MS.moment) {
      count = held.length;
      await sleep(CALM_MS.moment);
    }
    const closing = listener.close();
    // Deno closes its socket only in a later turn.
    await sleep(CALM_MS.moment);
    this.#held = undefined;
    for (const resume of held) resume();
    await closing;
  }

  async #answer(question: ToWorker): Promise<void> {
    if (question.type === "changed") return void await this.#watcher?.changed(question.key, question.renderedAt);
    this.isReplaced = question.isReplaced;
    stop(question.signal);
  }
}

let isStopping = false;

// A real signal would end the process outright on Windows. The listeners may be the app's own.
function stop(signal: string): void {
  if (isStopping) return;
  isStopping = true;
  if (!process.emit(signal as NodeJS.Signals, signal as NodeJS.Signals)) process.exit(0);
}

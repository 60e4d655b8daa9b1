/**
 * Tells open pages that files changed, by server-sent events, which need nothing of a server but a streamed response.
 * @module
 */

/** Proxies and some runtimes close a stream that stays quiet. */
const HEARTBEAT_MS = 5000;

/** The pages that are listening. */
export class Announcer {
  readonly #listeners = new Set<ReadableStreamDefaultController<Uint8Array>>();
  readonly #heartbeat = setInterval(() => this.#send(":\n\n"), HEARTBEAT_MS);

  /** A stream of announcements. */
  listen(): Response {
    let own: ReadableStreamDefaultController<Uint8Array>;
    const body = new ReadableStream<Uint8Array>({
      start: (controller) => {
        this.#listeners.add(own = controller);
        controller.enqueue(new TextEncoder().encode("retry: 500\n\n"));
      },
      cancel: () => void this.#listeners.delete(own),
    });
    const headers = { "content-type": "text/event-stream", "cache-control": "no-store, no-transform" };
    return new Response(body, { headers: { ...headers, "x-accel-buffering": "no" } });
  }

  /** Makes every page ask what it lacks. */
  announce(): void {
    this.#send("data: changed\n\n");
  }

  /** Ends every stream. */
  close(): void {
    clearInterval(this.#heartbeat);
    for (const listener of this.#listeners) listener.close();
    this.#listeners.clear();
  }

  #send(text: string): void {
    for (const listener of this.#listeners) listener.enqueue(new TextEncoder().encode(text));
  }
}

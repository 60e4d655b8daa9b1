/**
 * The body of a streamed response.
 * @module
 */

const encoder = new TextEncoder();

/** Collects text from work that ends in any order, and hands it on as fast as the visitor reads. */
export class StreamWriter {
  #queue: string[] = [];
  #open = 0;
  #wake: (() => void) | undefined;

  /** Whether anything is still to come. */
  get busy(): boolean {
    return this.#open > 0 || this.#queue.length > 0;
  }

  /** Keeps the stream open until `work` ends. */
  track(work: Promise<unknown>): void {
    const done = () => {
      this.#open--;
      this.#wake?.();
    };
    this.#open++;
    work.then(done, done);
  }

  /** Queues text. */
  write(text: string): void {
    this.#queue.push(text);
    this.#wake?.();
  }

  /** Sends `first`, all that is written, and `last`. `end` runs when that is done or the visitor has left. */
  stream(first: string, last: string, end: () => void): ReadableStream<Uint8Array> {
    let cancelled = false;
    return new ReadableStream({
      start: (controller) => controller.enqueue(encoder.encode(first)),
      pull: async (controller) => {
        while (this.#open > 0 && !this.#queue.length) await new Promise<void>((wake) => this.#wake = wake);
        if (cancelled) return;
        const text = this.#queue.splice(0).join("") + (this.#open ? "" : last);
        if (text) controller.enqueue(encoder.encode(text));
        if (this.#open) return;
        controller.close();
        end();
      },
      cancel(): void {
        cancelled = true;
        end();
      },
    });
  }
}

/**
 * Questions and answers between two processes. The app may use the same pipe, so ours are marked.
 * @module
 */

/** A child process as its parent sees it, or `process` as the child does. */
export interface Pipe {
  send?(message: object, sent: (error: Error | null) => void): unknown;
  on(event: "message" | "disconnect", listener: (message: unknown) => void): unknown;
}

interface Envelope {
  skerry: number;
  question?: unknown;
  answer?: unknown;
  error?: string;
}

/** One end. It asks `Out` and answers `In`. */
export class Channel<Out, In> {
  readonly #pipe: Pipe;
  readonly #waiting = new Map<number, (reply: Partial<Envelope>) => void>();
  #count = 0;

  constructor(pipe: Pipe, answer: (question: In) => unknown) {
    this.#pipe = pipe;
    pipe.on("message", async (message) => {
      const envelope = message as Envelope | null;
      const id = envelope?.skerry;
      if (!id) return;
      if (!envelope.question) return this.#waiting.get(id)?.(envelope);
      try {
        this.#send({ skerry: id, answer: await answer(envelope.question as In) });
      } catch (error) {
        this.#send({ skerry: id, error: (error as Error).message });
      }
    });
    pipe.on("disconnect", () => this.#waiting.forEach((settle) => settle({ error: GONE })));
  }

  /** Rejects if the other end throws or has gone. */
  ask<Answer>(question: Out): Promise<Answer> {
    const id = ++this.#count;
    return new Promise((resolve, reject) => {
      const settle = ({ answer, error }: Partial<Envelope>) => {
        this.#waiting.delete(id);
        if (error === undefined) resolve(answer as Answer);
        else reject(new Error(error));
      };
      this.#waiting.set(id, settle);
      this.#send({ skerry: id, question }, () => settle({ error: GONE }));
    });
  }

  #send(envelope: Envelope, failed?: () => void): void {
    try {
      this.#pipe.send!(envelope, (error) => error && failed?.());
    } catch {
      failed?.();
    }
  }
}

const GONE = "the other process has ended";

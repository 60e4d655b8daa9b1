/**
 * Lets middleware read a request's body and still leaves all of it for the route. Unlike `request.clone()`, it keeps
 * only what middleware did read, so an upload that middleware ignores is never held in memory.
 * @module
 */
import { LIMITS, Refusal } from "../request/limits.ts";
import { isRead } from "../request/visit.ts";

/** One body for two readers, one after the other. */
export interface SharedBody {
  /** For middleware. */
  stream: ReadableStream<Uint8Array>;
  /** The whole body again, or undefined if the request's own was never touched. */
  replay(): ReadableStream<Uint8Array> | undefined;
}

const ON_DEMAND = { highWaterMark: 0 };

/** Undefined for a method that has no body. */
export function shareBody(request: Request): SharedBody | undefined {
  if (isRead(request.method)) return;
  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  // Reads are kept rather than chunks, so that one which is still under way when middleware returns is not lost.
  const reads: Promise<ReadableStreamReadResult<Uint8Array>>[] = [];
  let size = 0;
  let handedOn = false;

  const stream = new ReadableStream<Uint8Array>({
    async pull(controller) {
      if (handedOn) throw new TypeError("The request's body has gone on to the route.\nRead it before returning.");
      reader ??= request.body?.getReader();
      if (!reader) return controller.close();
      const read = reader.read();
      reads.push(read);
      const { done, value } = await read;
      if (done) return controller.close();
      if ((size += value.length) > LIMITS.middlewareBody) throw new Refusal(413, "Body is too large for middleware");
      controller.enqueue(value.slice());
    },
  }, ON_DEMAND);

  function replay(): ReadableStream<Uint8Array> | undefined {
    handedOn = true;
    const rest = reader;
    return rest && new ReadableStream<Uint8Array>({
      async pull(controller) {
        const { done, value } = await (reads.shift() ?? rest.read());
        if (done) controller.close();
        else controller.enqueue(value);
      },
      cancel: (reason) => rest.cancel(reason),
    }, ON_DEMAND);
  }

  return { stream, replay };
}

/**
 * Brotli and gzip by `node:zlib`, which is loaded when the first body is compressed.
 * @module
 */
import type { Compressor, Encoding } from "../server/host.ts";

/** Up to this size, a trip to the thread pool costs more than the work. */
const MAX_INLINE = 128 * 1024;

/** The compressor of Deno, Bun and Node. */
export const compressor: Compressor = {
  bytes(body, encoding, lasting = false) {
    const { brotliCompress, brotliCompressSync, gzip, gzipSync } = zlib();
    const options = optionsFor(encoding, { lasting, size: body.length });
    if (!lasting && body.length <= MAX_INLINE) {
      return (encoding === "br" ? brotliCompressSync : gzipSync)(body, options);
    }
    return new Promise((resolve, reject) => {
      // The copy lets go of zlib's larger buffer, of which the result is a view.
      const compress: typeof gzip = encoding === "br" ? brotliCompress : gzip;
      compress(body, options, (error, bytes) => error ? reject(error) : resolve(new Uint8Array(bytes)));
    });
  },

  stream(body, encoding) {
    const { constants, createBrotliCompress, createGzip } = zlib();
    const options = optionsFor(encoding, { lasting: false });
    const engine = encoding === "br"
      ? createBrotliCompress({ ...options, flush: constants.BROTLI_OPERATION_FLUSH })
      : createGzip({ ...options, flush: constants.Z_SYNC_FLUSH });
    const reader = body.getReader();
    let open = true;
    let pushed = 0;
    return new ReadableStream({
      start(controller) {
        engine.on("data", (chunk) => open && (pushed++, controller.enqueue(chunk)));
        engine.on("end", () => open && controller.close());
        engine.on("error", (error) => controller.error(error));
      },
      // A stream calls `pull` again only after something was enqueued, so this reads on until then.
      async pull() {
        try {
          for (const before = pushed; open && pushed === before && !engine.writableEnded;) {
            const { done, value } = await reader.read();
            if (!open) return;
            if (done) engine.end();
            else await new Promise((written) => engine.write(value, written));
          }
        } catch (error) {
          open = false;
          engine.destroy();
          throw error;
        }
      },
      cancel(reason) {
        open = false;
        engine.destroy();
        return reader.cancel(reason);
      },
    });
  },
};

function zlib() {
  return process.getBuiltinModule("node:zlib");
}

function optionsFor(encoding: Encoding, { lasting, size }: { lasting: boolean; size?: number }) {
  if (encoding === "gzip") return { level: lasting ? 9 : 4 };
  const { BROTLI_PARAM_LGWIN, BROTLI_PARAM_QUALITY, BROTLI_PARAM_SIZE_HINT } = zlib().constants;
  return {
    params: {
      // Above 9, brotli manages about a megabyte a second, and the first visitor would wait for it.
      [BROTLI_PARAM_QUALITY]: lasting ? 9 : 3,
      [BROTLI_PARAM_SIZE_HINT]: size ?? 0,
      // A stream holds its window for as long as it is open.
      [BROTLI_PARAM_LGWIN]: lasting ? 20 : 18,
    },
  };
}

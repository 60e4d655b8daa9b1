import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { brotliDecompressSync, constants, gunzipSync } from "node:zlib";
import { compressor } from "../../src/hosts/compress.ts";

const DECODERS = {
  br: (bytes: Uint8Array) => brotliDecompressSync(bytes, { finishFlush: constants.BROTLI_OPERATION_FLUSH }),
  gzip: (bytes: Uint8Array) => gunzipSync(bytes, { finishFlush: constants.Z_SYNC_FLUSH }),
};

for (const encoding of ["br", "gzip"] as const) {
  const decode = (...parts: Uint8Array[]) => DECODERS[encoding](Buffer.concat(parts)).toString();

  test(`${encoding}: small, large and lasting bodies come back whole`, async () => {
    for (const text of ["sgeir ".repeat(300), "sgèir ".repeat(50_000)]) {
      for (const lasting of [false, true]) assert.equal(decode(await compressor.bytes(text, encoding, lasting)), text);
    }
  });

  test(`${encoding}: each chunk of a stream can be read before the next is written`, async () => {
    const { readable, writable } = new TransformStream();
    const writer = writable.getWriter();
    const reader = compressor.stream(readable, encoding).getReader();
    const parts: Uint8Array[] = [];
    let sent = "";
    for (const text of ["shell", "", "late part"]) {
      writer.write(new TextEncoder().encode(text));
      sent += text;
      while (!parts.length || decode(...parts) !== sent) parts.push((await reader.read()).value!);
    }
    writer.close();
    for (let next; !(next = await reader.read()).done;) parts.push(next.value);
    assert.equal(decode(...parts), "shelllate part");
  });

  test(`${encoding}: a stream that nobody reads stops its source, and cancelling reaches it`, async () => {
    let pulls = 0;
    let reason: unknown;
    const source = new ReadableStream({
      pull: (controller) => void (pulls++, controller.enqueue(randomBytes(20_000))),
      cancel: (given) => void (reason = given),
    });
    const reader = compressor.stream(source, encoding).getReader();
    await reader.read();
    await sleep(100);
    assert.ok(pulls < 6, `${pulls} chunks were read`);
    await reader.cancel("gone");
    assert.equal(reason, "gone");
  });

  test(`${encoding}: a source that fails makes the stream fail`, async () => {
    const source = new ReadableStream({ pull: (controller) => controller.error(new Error("broken")) });
    await assert.rejects(compressor.stream(source, encoding).getReader().read(), /broken/);
  });
}

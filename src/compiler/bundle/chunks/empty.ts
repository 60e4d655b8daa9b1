/**
 * Modules that only re-export leave a chunk with nothing in it, which would still cost a request.
 * @module
 */
import { basename } from "node:path";
import type { Chunks } from "./merge.ts";

/** Drops such chunks. No code moves, so source maps stay right. */
export function withoutEmptyChunks({ texts, outputs }: Chunks): Chunks {
  const empty = [...texts.keys()].filter((path) => {
    const { entryPoint, inputs, imports, exports } = outputs[path];
    return !entryPoint && !exports.length && !imports.length &&
      Object.values(inputs).every(({ bytesInOutput }) => !bytesInOutput);
  });
  const importOfEmpty = new RegExp(`import"\\./(${empty.map((path) => basename(path)).join("|")})";`, "g");
  const kept = [...texts].filter(([path]) => !empty.includes(path));
  return {
    texts: new Map(kept.map(([path, text]) => [path, text.replace(importOfEmpty, ({ length }) => " ".repeat(length))])),
    outputs: Object.fromEntries(kept.map(([path]) => [path, outputs[path]])),
  };
}

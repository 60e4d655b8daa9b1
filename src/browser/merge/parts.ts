/**
 * Streaming for a merged page. The router applies each part itself, so no inline script of the response runs.
 * @module
 */
import { applyPart, PART_END } from "../../shared/document/apply-part.ts";
import { syncHead } from "../../shared/document/sync-head.ts";
import { readPieces } from "../read-stream.ts";
import { prepare } from "./prepare.ts";

/** A document that is still arriving. */
export interface Parts {
  shell: Promise<string>;
  /** Applies the parts as they come, until the page is left. */
  follow(signal?: AbortSignal): Promise<void>;
}

/** Splits a streamed response into its shell and its parts. */
export function readParts(response: Response): Parts {
  const pieces = readPieces(response, PART_END);
  return {
    shell: pieces.next().then(({ value }) => value ?? ""),
    async follow(signal): Promise<void> {
      try {
        for await (const innerHTML of pieces) {
          const { content } = Object.assign(document.createElement("template"), { innerHTML });
          await prepare(content);
          if (signal?.aborted) return;
          for (const part of content.querySelectorAll<HTMLTemplateElement>("template[data-part]")) {
            applyPart(part, syncHead);
          }
        }
      } catch (error) {
        if (!signal?.aborted) console.error(error);
      }
    },
  };
}

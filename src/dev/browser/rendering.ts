/**
 * Notices what goes wrong while a page renders: an error, or a first render that differs from the server's HTML.
 * @module
 */
import { extensions } from "../../react/reconciler/extensions.ts";
import { describeMismatch, outlineOf } from "./mismatch.ts";

/** Who is told. */
export interface RenderWatcher {
  failed(error: unknown): void;
  /** `excerpt` has the server's lines after `-` and the browser's after `+`. */
  mismatched(excerpt: string): void;
}

/** Installs the hooks. */
export function watchRendering({ failed, mismatched }: RenderWatcher): void {
  extensions.failed = failed;
  extensions.mismatched = (parent) => {
    const before = outlineOf(parent);
    return () => mismatched(describeMismatch(before, outlineOf(parent)) ?? "  (The difference is in white space.)");
  };
}

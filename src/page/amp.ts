/**
 * `next/amp`: tells a component whether it is being rendered as AMP.
 * @module
 */
import { useContext } from "preact/hooks";
import { AmpContext } from "./legacy/amp-context.ts";

/** True on an AMP-only page and on the AMP version of a hybrid one. No AMP page runs its code in a browser. */
export function useAmp(): boolean {
  return !__SKERRY__.browser && useContext(AmpContext);
}

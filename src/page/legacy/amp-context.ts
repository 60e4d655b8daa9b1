/**
 * The context behind `useAmp`.
 * @module
 */
import { type Context, createContext } from "preact";

/** Whether the document is AMP. */
export const AmpContext: Context<boolean> = /* @__PURE__ */ createContext(false);

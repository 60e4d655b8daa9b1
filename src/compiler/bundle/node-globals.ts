/**
 * The globals of Node that webpack gives browser code. Dev and build both supply them by these rules.
 * @module
 */
import { ownFile } from "../base/paths.ts";

/** Defines the global `process`. */
export const PROCESS =
  'self.process??={env:{},browser:!0,argv:[],version:"",versions:{},cwd:()=>"/",on(){},nextTick:(f,...a)=>queueMicrotask(()=>f(...a))};';

/** The module that exports `Buffer`. */
export const BUFFER: string = ownFile("browser/buffer.js");

/** Whether code needs the global `process`. Minified code has no local name so long. */
export function usesProcess(code: string): boolean {
  return /(?<![.\w$"'`])process[.[?]/.test(code);
}

/** Whether code uses the global `Buffer` without first looking for it. */
export function usesBuffer(code: string): boolean {
  return code.includes("Buffer.") && /(?<![.\w$"'`])Buffer\.(from|alloc|concat|isBuffer|byteLength)/.test(code) &&
    !/typeof Buffer\b(?!\.)/.test(code);
}

/** Whether minified code has anything to do with the global `Buffer`, if only to look for it. */
export function namesBuffer(code: string): boolean {
  return /(?<![.\w$"'`])Buffer(?![\w$ "'`])/.test(code);
}

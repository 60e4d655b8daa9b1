/**
 * `next/font`, which has only types.
 * @module
 */
export type { NextFont, NextFontWithVariable } from "../../shared/fonts.ts";

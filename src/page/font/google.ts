/**
 * `next/font/google`. It seems to export a function for every family: the compiler replaces each call and the import.
 * @module
 */
import type { GoogleFontOptions, NextFontWithVariable } from "../../shared/fonts.ts";

/** The type of every export. */
export type GoogleFont = (options?: GoogleFontOptions) => NextFontWithVariable;

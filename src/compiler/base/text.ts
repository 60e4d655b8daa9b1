/**
 * The one place where users' text files are read, however their editor saved them.
 * @module
 */
import { readFileSync } from "node:fs";
import { decodeText, EncodingError } from "../../shared/text.ts";
import { Problem } from "./problem.ts";

/** Reads UTF-8 or UTF-16, without any byte-order mark. `name` is how errors refer to the file. */
export function readText(file: string, name: string = file): string {
  try {
    return decodeText(readFileSync(file));
  } catch (error) {
    throw error instanceof EncodingError ? new Problem(error.message, { file: name, line: error.line }) : error;
  }
}

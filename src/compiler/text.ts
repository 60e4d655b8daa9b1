/**
 * The one place where users' text files are read, however their editor saved them.
 * @module
 */
import { readFileSync } from "node:fs";
import { Problem } from "./problem.ts";

/** Reads UTF-8 or UTF-16, without any byte-order mark. `name` is how errors refer to the file. */
export function readText(file: string, name: string = file): string {
  const bytes = readFileSync(file);
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const line = new TextDecoder(encoding).decode(bytes).split("\ufffd")[0].split("\n").length;
    throw new Problem(
      "this line is not valid UTF-8, so the file was probably saved in a legacy code page.\nSave it as UTF-8.",
      { file: name, line },
    );
  }
}

// Without a mark, UTF-16 shows by the zero byte of a first character that is ASCII.
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  return "utf-8";
}

/**
 * Decodes users' text files, however their editor saved them.
 * @module
 */

/** Thrown for bytes that are neither UTF-8 nor UTF-16. */
export class EncodingError extends Error {
  override name = "EncodingError";
  /** The first line that cannot be read, from 1. */
  readonly line: number;

  constructor(line: number) {
    super(`line ${line} is not valid UTF-8, so the file was probably saved in a legacy code page.\nSave it as UTF-8.`);
    this.line = line;
  }
}

/** Decodes UTF-8 or UTF-16, without any byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new EncodingError(new TextDecoder(encoding).decode(bytes).split("\ufffd")[0].split("\n").length);
  }
}

// Without a mark, UTF-16 shows by the zero byte of a first character that is ASCII.
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  return "utf-8";
}

/**
 * Faults in how a server was set up, as opposed to bugs. The CLI prints them without a stack.
 * @module
 */

/** Something that whoever runs the server can mend. The message gives the cause and the fix. */
export class SetupError extends Error {
  override name = "SetupError";
}

/** The `code` of a system error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return (error as { code?: string } | undefined)?.code;
}

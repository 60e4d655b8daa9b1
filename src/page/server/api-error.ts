/**
 * `ApiError`, which apps import from inside Next.js.
 * @module
 */

/** Thrown by an API route to answer with this status and message. */
export class ApiError extends Error {
  readonly statusCode: number;

  constructor(statusCode: number, message: string) {
    super(message);
    this.statusCode = statusCode;
  }
}

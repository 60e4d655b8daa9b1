/**
 * The terminal's line for each request.
 * @module
 */
import process from "node:process";

/** Prints a request, unless it was for one of our own files. */
export function logRequest({ method }: Request, { pathname, search }: URL, status: number, ms: number): void {
  if (status < 500 && /\/_next\/(static\/|image$)/.test(pathname)) return;
  const colour = status >= 500 ? 31 : status >= 400 ? 33 : status >= 300 ? 36 : 32;
  const time = ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`;
  console.log(`${method} ${pathname}${search} ${paint(colour, status)} ${paint(2, time)}`);
}

function paint(code: number, text: string | number): string {
  return process.stdout.isTTY && !process.env.NO_COLOR ? `\x1b[${code}m${text}\x1b[0m` : `${text}`;
}

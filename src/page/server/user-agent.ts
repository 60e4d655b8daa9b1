/**
 * Tells the browser, device and system from a `User-Agent` header.
 * @module
 */
// @ts-types="@types/ua-parser-js"
import parse from "ua-parser-js";
import { isBot } from "../../shared/bots.ts";

/** What a `User-Agent` header says. */
export interface UserAgent {
  ua: string;
  isBot: boolean;
  browser: { name?: string; version?: string; major?: string };
  device: { model?: string; type?: string; vendor?: string };
  engine: { name?: string; version?: string };
  os: { name?: string; version?: string };
  cpu: { architecture?: string };
}

/** Parses the text of a `User-Agent` header. */
export function userAgentFromString(text: string | undefined): UserAgent {
  return { ...parse(text ?? ""), isBot: isBot(text) };
}

/** Parses the `User-Agent` of a request. */
export function userAgent({ headers }: { headers: Headers }): UserAgent {
  return userAgentFromString(headers.get("user-agent") ?? undefined);
}

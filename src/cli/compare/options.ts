/**
 * The flags of `skerry compare`, checked before anything is built.
 * @module
 */
import { SetupError } from "../../hosts/setup-error.ts";
import type { Values } from "../arguments.ts";
import type { Rules } from "./tab.ts";

const PATHS_PER_ROUTE = 3;
const CONTROLS_PER_PAGE = 20;
const ANSWER_MS = 30_000;

/** What was asked for. */
export interface CompareOptions extends Pick<Rules, "cookies" | "allowWrites" | "ignore"> {
  against: URL;
  perRoute: number;
  /** The most controls to use on a page, which is none without `--click`. */
  controls: number;
  only?: string[];
}

/** Reads the flags. */
export function optionsOf({ text, given }: Values): CompareOptions {
  if (!text.against) {
    throw new SetupError("Say where the app runs on Next.js: skerry compare --against http://localhost:3000");
  }
  const against = URL.canParse(text.against) ? new URL(text.against) : undefined;
  if (!against || !/^https?:$/.test(against.protocol)) {
    throw new SetupError(`--against must be a URL that starts with http:// or https://, but is "${text.against}".`);
  }
  if (against.username) throw new SetupError("--against cannot hold a user's name. Sign in with --cookie.");
  const only = text.only?.split(/,(?=\/)/);
  if (only && !only[0].startsWith("/")) {
    throw new SetupError(`--only takes paths, such as /,/about, but is "${text.only}".`);
  }
  const controls = countOf("controls", text.controls) ?? (given.has("click") ? CONTROLS_PER_PAGE : 0);
  return {
    against,
    only,
    controls,
    perRoute: countOf("paths", text.paths) ?? PATHS_PER_ROUTE,
    cookies: text.cookie?.split(";").filter((pair) => pair.trim()).map(cookieOf) ?? [],
    allowWrites: given.has("allow-writes"),
    ignore: text.ignore,
  };
}

function countOf(flag: string, text: string | undefined): number | undefined {
  if (text === undefined || /^[1-9]\d*$/.test(text)) return text ? Number(text) : undefined;
  throw new SetupError(`--${flag} must be a whole number from 1 up, but is "${text}".`);
}

function cookieOf(pair: string): Rules["cookies"][number] {
  const [, name, value] = /^\s*([^\s=]+)=([ -~]*?)\s*$/.exec(pair) ?? [];
  // The text is a secret, so it is not repeated.
  if (!name) throw new SetupError('--cookie takes what a Cookie header holds, such as "session=abc; theme=dark".');
  return { name, value };
}

/** Throws unless a server answers at the URL. */
export async function checkReference(url: URL): Promise<void> {
  try {
    const response = await fetch(url, { redirect: "manual", signal: AbortSignal.timeout(ANSWER_MS) });
    await response.body?.cancel();
  } catch {
    throw new SetupError(`Nothing answers at ${url.origin}. Start the app on Next.js there, or give its URL.`);
  }
}

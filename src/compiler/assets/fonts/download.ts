/**
 * Downloads for fonts and for imports by URL, kept on disk so that later builds are quick and need no network.
 * @module
 */
import { mkdir, readFile, rename, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { retryIfHeld } from "../../../shared/held-files.ts";
import { shortHash } from "../../base/hash.ts";
import type { Project } from "../../project/project.ts";
import { fetchThroughProxy } from "./proxy.ts";

/** Google picks the font format by the browser, and gives WOFF2 split by script to a current one. */
const BROWSER = "Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/120.0.0.0 Safari/537.36";
/** The pause before each further try. */
const PAUSES_MS = [200, 600, 1800];
/** For all tries together. Someone is waiting for the dev server's page. */
const DEADLINE_MS = { dev: 3000, build: 30_000 };

/** What an answer has to be. A captive portal or a proxy may send a page of its own with status 200. */
export interface Expected {
  /** Such as "a font". */
  kind: string;
  fits(bytes: Uint8Array): boolean;
}

/** The server answered, but not with the file. */
export class Refused extends Error {
  readonly status: number;

  constructor(url: string, status: number) {
    super(`${url} answered with status ${status}`);
    this.status = status;
  }
}

/** The body at a URL. It tries again after a failure that may pass, and keeps only what is as expected. */
export async function download(
  { config, dev }: Project,
  url: string,
  expected: Expected,
  file = join(config.distDir, "cache", "fonts-v1", shortHash(url, 32)),
): Promise<Uint8Array> {
  const kept = await readFile(file).catch(() => undefined);
  if (kept && expected.fits(kept)) return kept;
  const bytes = await withRetries(dev, (signal) => fetchOnce(url, expected, signal));
  const draft = `${file}.${crypto.randomUUID()}`;
  await mkdir(dirname(file), { recursive: true });
  await writeFile(draft, bytes);
  await retryIfHeld(() => rename(draft, file));
  return bytes;
}

async function withRetries<T>(dev: boolean, attempt: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const signal = AbortSignal.timeout(dev ? DEADLINE_MS.dev : DEADLINE_MS.build);
  for (const pause of dev ? PAUSES_MS.slice(0, 1) : PAUSES_MS) {
    try {
      return await attempt(signal);
    } catch (error) {
      const isFinal = error instanceof Refused && error.status < 500 && ![408, 429].includes(error.status);
      if (isFinal || signal.aborted) throw error;
      await sleep(pause);
    }
  }
  return attempt(signal);
}

async function fetchOnce(url: string, { kind, fits }: Expected, signal: AbortSignal): Promise<Uint8Array> {
  const { status, bytes } = await fetchThroughProxy(url, { headers: { "user-agent": BROWSER }, signal }).catch(
    (error) => Promise.reject(new Error(`${new URL(url).host} gave no answer (${(error.cause ?? error).message})`)),
  );
  if (status !== 200) throw new Refused(url, status);
  if (!fits(bytes)) throw new Error(`${url} answered with something other than ${kind}`);
  return bytes;
}

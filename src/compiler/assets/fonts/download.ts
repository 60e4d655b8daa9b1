/**
 * Downloads for fonts, kept on disk so that later builds are quick and need no network.
 * @module
 */
import { mkdir, readFile, rename, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { shortHash } from "../../base/hash.ts";
import type { Project } from "../../project/project.ts";

/** Google picks the font format by the browser, and gives WOFF2 split by script to a current one. */
const BROWSER = "Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/120.0.0.0 Safari/537.36";

/** The server answered, but not with the file. */
export class Refused extends Error {
  readonly status: number;

  constructor(url: string, status: number) {
    super(`${url} answered with status ${status}`);
    this.status = status;
  }
}

/** The body at a URL. */
export async function download({ config, dev }: Project, url: string): Promise<Uint8Array> {
  const file = join(config.distDir, "cache", "fonts-v1", shortHash(url, 32));
  const kept = await readFile(file).catch(() => undefined);
  if (kept) return kept;
  const signal = AbortSignal.timeout(dev ? 3000 : 20_000);
  const response = await fetch(url, { headers: { "user-agent": BROWSER }, signal });
  const bytes = new Uint8Array(await response.arrayBuffer());
  if (!response.ok) throw new Refused(url, response.status);
  const draft = `${file}.${crypto.randomUUID()}`;
  await mkdir(dirname(file), { recursive: true });
  await writeFile(draft, bytes);
  await rename(draft, file);
  return bytes;
}

/**
 * The host of an edge worker. Files and prerendered pages come from the assets binding, and regenerated pages go to KV.
 * @module
 */
import "./globals.ts";
import { PageCache } from "../server/cache/page-cache.ts";
import { createSite, startSite } from "../server/handler.ts";
import type { StaticFile } from "../server/host.ts";
import type { AppModules, Site } from "../server/site.ts";
import type { WorkerBuild } from "../shared/formats/build.ts";
import { hash, sealer } from "./crypto.ts";
import { createExchange } from "./exchange/index.ts";
import { createKvStore, type KvNamespace } from "./stores/kv.ts";

/** The bindings that `wrangler.json` declares. Without `SKERRY_CACHE`, each isolate keeps its own pages. */
interface Bindings {
  ASSETS: { fetch(url: string): Promise<Response> };
  SKERRY_CACHE?: KvNamespace;
}

/** What a worker's module exports by default. */
export interface Worker {
  fetch(request: Request, bindings: Bindings, context: { waitUntil(work: Promise<unknown>): void }): Promise<Response>;
}

/** Work after a response is cut off at 30 s. */
const DEADLINE_MS = 25_000;
/** An isolate has 128 MB in all. */
const MEMORY_BYTES = 16 * 2 ** 20;

/** Makes the worker. Its site is put together by the first request, since only a request brings the bindings. */
export function createWorker(modules: AppModules, build: WorkerBuild): Worker {
  let site: Site | undefined;
  let starting: Promise<void> | undefined;
  let started = false;
  return {
    async fetch(request, bindings, context) {
      site ??= openSite(modules, build, bindings);
      if (!starting) {
        starting = startSite(site).then(() => void (started = true)).finally(() => started || (starting = undefined));
        context.waitUntil(starting);
      }
      if (!started) await starting;
      return asItIs(
        await site.fetch(request, {
          env: bindings,
          waitUntil: (work) => context.waitUntil(work),
          remoteAddress: () => request.headers.get("cf-connecting-ip") ?? undefined,
        }),
      );
    },
  };
}

declare const FixedLengthStream: new (length: number) => TransformStream;

/** workerd would encode a body that is encoded already, and would send a stream without its length. */
function asItIs(response: Response): Response {
  const { status, headers } = response;
  const length = headers.get("content-length");
  if (length === null && !headers.has("content-encoding") || !response.body) return response;
  const body = /^\d+$/.test(length ?? "")
    ? response.body.pipeThrough(new FixedLengthStream(Number(length)))
    : response.body;
  return new Response(body, { status, headers, encodeBody: "manual" } as ResponseInit);
}

function openSite(modules: AppModules, build: WorkerBuild, { ASSETS, SKERRY_CACHE }: Bindings): Site {
  const { manifest, runtimeConfig } = build;
  async function asset(path: string): Promise<Response> {
    const response = await ASSETS.fetch(`https://assets.invalid${path.split("/").map(encodeURIComponent).join("/")}`);
    if (response.status !== 200) {
      throw new Error(`The asset ${path} gave ${response.status}. Deploy assets/ with the worker.`);
    }
    return response;
  }
  const bytesOf = async (path: string) => new Uint8Array(await (await asset(path)).arrayBuffer());
  function fileAt(path: string): StaticFile | undefined {
    if (!Object.hasOwn(build.files, path)) return;
    const [size, modified] = build.files[path];
    const stored = path.startsWith("/_next/static/") ? manifest.settings.basePath + path : path;
    return {
      path,
      stat: () => ({ size, modified }),
      bytes: () => bytesOf(stored),
      stream: (start, end) => slice(() => asset(stored), start, end),
    };
  }
  const pages = new PageCache({
    stamp: manifest.stamp,
    built: {
      has: (key) => key in build.pages,
      get: (key) => key in build.pages ? bytesOf(build.pages[key]) : undefined,
    },
    store: typeof SKERRY_CACHE === "object" ? createKvStore(SKERRY_CACHE) : undefined,
    deadlineMs: Math.min(manifest.settings.renderTimeout * 1000, DEADLINE_MS),
    memoryBytes: MEMORY_BYTES,
    strict: build.strict,
  });
  const host = {
    createExchange,
    hash,
    sealer,
    pages,
    files: { get: fileAt },
    mayFreeze: true,
    decodedByFetch: /^(?:gzip|br)$/i,
  };
  return createSite({ manifest, modules, host, runtimeConfig });
}

// The assets binding knows no ranges.
function slice(open: () => Promise<Response>, start: number, end: number): ReadableStream<Uint8Array> {
  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  let at = 0;
  return new ReadableStream({
    async pull(controller) {
      reader ??= (await open()).body!.getReader();
      let part: Uint8Array | undefined;
      do {
        const { value } = await reader.read();
        if (!value) return controller.close();
        part = value.subarray(Math.max(0, start - at), end - at);
        at += value.length;
      } while (!part.length);
      controller.enqueue(part);
      if (at < end) return;
      controller.close();
      await reader.cancel();
    },
    cancel: (reason) => reader?.cancel(reason),
  }, { highWaterMark: 0 });
}

/**
 * Gets the original of an image, from the app or from a host that the config allows.
 * @module
 */
import { DeadlineError, withDeadline } from "../../shared/deadline.ts";
import { allowsImage, type ImageSettings } from "../../shared/config/images.ts";
import { decodeLeniently } from "../../shared/routing/paths.ts";
import { innerConnection, nameSiteAs, siteNameOf } from "../request/inner.ts";
import type { Visit } from "../site.ts";
import { isPrivateHost } from "./addresses.ts";
import { type Download, ImageRefusal, type Picture, REFUSED } from "./types.ts";

const TIMEOUT_MS = 7000;

/** What the first bytes of each format look like. The type that a server declares is never believed. */
const SIGNATURES: [type: string, start: RegExp][] = [
  ["image/jpeg", /^ffd8ff/],
  ["image/png", /^89504e470d0a1a0a/],
  ["image/gif", /^47494638/],
  ["image/webp", /^52494646.{8}57454250/],
  ["image/avif", /^.{8}66747970617669(66|73)/],
  ["image/heic", /^.{8}6674797068656963/],
  ["image/jxl", /^(ff0a|0000000c4a584c20)/],
  ["image/tiff", /^(49492a00|4d4d002a)/],
  ["image/x-icon", /^00000100/],
  ["image/x-icns", /^69636e73/],
  ["image/bmp", /^424d/],
];

function typeOf(bytes: Uint8Array): string | undefined {
  const hex = Array.from(bytes.subarray(0, 16), (byte) => byte.toString(16).padStart(2, "0")).join("");
  const type = SIGNATURES.find(([, start]) => start.test(hex))?.[0];
  if (type) return type;
  // A PICT file begins with 512 bytes that may be anything.
  if (bytes.subarray(522, 526).join() === "0,17,2,255") return "image/x-pict";
  if (/^\s*<(\?xml|!--|!doctype svg|svg)/i.test(new TextDecoder().decode(bytes.subarray(0, 256)))) {
    return "image/svg+xml";
  }
}

/** Whether a GIF, WebP or PNG has several frames. */
export function isAnimated(bytes: Uint8Array): boolean {
  const start = String.fromCharCode(...bytes.subarray(0, 1024));
  return start.startsWith("GIF8") ? hasTwoFrames(bytes) : /^RIFF[^]{4}WEBPVP8X[^]*ANIM|^\x89PNG[^]*acTL/.test(start);
}

/** A GIF that plays once announces nothing, so its blocks are walked. */
function hasTwoFrames(gif: Uint8Array): boolean {
  const [EXTENSION, FRAME] = [0x21, 0x2c];
  const paletteSize = (flags: number) => flags & 0x80 ? 6 << (flags & 7) : 0;
  for (let at = 13 + paletteSize(gif[10]), frames = 0; gif[at] === EXTENSION || gif[at] === FRAME; at++) {
    if (gif[at] === FRAME && ++frames > 1) return true;
    at += gif[at] === FRAME ? 11 + paletteSize(gif[at + 9]) : 2;
    while (gif[at]) at += gif[at] + 1;
  }
  return false;
}

/** Throws unless the config allows this remote URL. */
export function checkRemote(url: URL, settings: ImageSettings, what = "The image"): void {
  if (!/^https?:$/.test(url.protocol)) {
    throw new ImageRefusal(`${what} must have an http or https URL.`, REFUSED.invalid);
  }
  if (!allowsImage(settings.remotePatterns, url)) {
    throw new ImageRefusal(
      `${what} is on ${url.host}, at a URL that images.remotePatterns does not allow.`,
      REFUSED.notAllowed,
    );
  }
  if (!settings.dangerouslyAllowLocalIP && isPrivateHost(url.hostname)) throw privateAddress();
}

/** The refusal of a host that is not on the internet. */
export function privateAddress(): ImageRefusal {
  return new ImageRefusal(
    "The image is at a private address, which needs images.dangerouslyAllowLocalIP.",
    REFUSED.notAllowed,
  );
}

/** Downloads an image. Each redirect must be allowed as the first URL was. */
export function loadRemote(first: URL, settings: ImageSettings, download: Download): Promise<Picture> {
  return inTime(async (signal) => {
    for (let url = first, redirects = 0;; redirects++) {
      const response = await download(url, { signal, allowPrivate: settings.dangerouslyAllowLocalIP });
      const location = response.status >= 300 && response.status < 400 && response.headers.get("location");
      if (response.status === 200) return readPicture(response, settings, signal);
      await response.body?.cancel();
      const { status } = response;
      if (!location) {
        throw new ImageRefusal(
          `The image's URL answers with status ${status}.`,
          REFUSED.upstream,
          status < 400 ? 500 : status,
        );
      }
      if (redirects >= settings.maximumRedirects) {
        throw new ImageRefusal(
          `The image is redirected more than ${settings.maximumRedirects} times.`,
          REFUSED.upstream,
        );
      }
      url = new URL(location, url);
      checkRemote(url, settings, "The target of the image's redirect");
    }
  }).catch((error) => {
    throw error instanceof ImageRefusal
      ? error
      : new ImageRefusal(`${first.host} cannot be reached.`, REFUSED.upstream, 502);
  });
}

/** Asks the app itself, inside the process. The result is shared by all visitors, so no cookie goes along. */
export function localLoader(visit: Visit, { pathname, search }: URL): () => Promise<Picture> {
  const { site, request } = visit;
  // The request is read now, since it may have been answered by the time that a stale image has its turn.
  const url = new URL(request.url).origin + pathname + search;
  const headers = nameSiteAs(visit, new Headers());
  return () =>
    inTime(async (signal) => {
      const response = await site.fetch(new Request(url, { headers, signal }), innerConnection(visit));
      return readPicture(response, site.manifest.settings.images, signal);
    });
}

/** Tells an image of the app's from all others. Only a plain file is known to be the same under every host. */
export function localSourceOf(visit: Visit, url: URL, isImmutable: boolean): string {
  const { host, manifest: { stamp, middleware, settings: { basePath, rules } } } = visit.site;
  const isFile = host.files.get(decodeLeniently(url.pathname.slice(basePath.length)));
  const isDiverted = middleware || [...rules.redirects, ...rules.beforeFiles].some((rule) => rule.has ?? rule.missing);
  // A file in `public/` may differ in the next build.
  const source = isImmutable ? url.href : `${url.href} ${stamp} ${visit.product?.name}`;
  return isFile && !isDiverted ? source : `${source} ${siteNameOf(visit)}`;
}

async function inTime(work: (signal: AbortSignal) => Promise<Picture>): Promise<Picture> {
  const controller = new AbortController();
  try {
    return await withDeadline(work(controller.signal), TIMEOUT_MS, "The image");
  } catch (error) {
    controller.abort();
    throw error instanceof DeadlineError
      ? new ImageRefusal(`${error.message} to arrive.`, '"url" parameter is valid but upstream response timed out', 504)
      : error;
  }
}

async function readPicture(response: Response, settings: ImageSettings, signal: AbortSignal): Promise<Picture> {
  const { maximumResponseBody: limit, minimumCacheTTL } = settings;
  const tooLarge = () =>
    new ImageRefusal(`The image is larger than images.maximumResponseBody (${limit} bytes).`, REFUSED.upstream);
  const reader = response.body?.getReader();
  const cancel = () => reader?.cancel().catch(() => {});
  signal.addEventListener("abort", cancel);
  const chunks: Uint8Array[] = [];
  try {
    if (response.status !== 200) {
      throw new ImageRefusal(`The image's URL answers with status ${response.status}.`, REFUSED.noImage);
    }
    if (Number(response.headers.get("content-length")) > limit) throw tooLarge();
    for (let size = 0, chunk; (chunk = (await reader?.read())?.value); chunks.push(chunk)) {
      if ((size += chunk.length) > limit) throw tooLarge();
    }
  } finally {
    cancel();
  }
  const bytes = new Uint8Array(await new Blob(chunks as BlobPart[]).arrayBuffer());
  const type = typeOf(bytes);
  if (!type) {
    throw new ImageRefusal(
      "What is at the image's URL is not an image.",
      wordsForDeclared(response.headers.get("content-type")),
    );
  }
  if (type === "image/svg+xml" && !settings.dangerouslyAllowSVG) {
    throw new ImageRefusal(
      "The image is an SVG, which may hold scripts and so needs images.dangerouslyAllowSVG.",
      REFUSED.type,
    );
  }
  const control = response.headers.get("cache-control") ?? "";
  const maxAge = Number((/s-maxage=(\d+)/.exec(control) ?? /max-age=(\d+)/.exec(control))?.[1] ?? 0);
  return { bytes, type, maxAge: Math.max(maxAge, minimumCacheTTL) };
}

function wordsForDeclared(type: string | null): string {
  return !type ? REFUSED.failed : /^image\/svg/i.test(type) ? REFUSED.type : REFUSED.noImage;
}

/**
 * `/_next/image?url=...&w=...&q=...`: checks the request against the config, and has the host resize the image.
 * @module
 */
import { allowsImage, type ImageSettings } from "../../shared/config/images.ts";
import { checkRemote, isAnimated, loadRemote, localLoader, localSourceOf } from "./source.ts";
import { type ImageJob, type ImageOptimiser, ImageRefusal, REFUSED } from "./types.ts";
import { cacheControlFor, respond, respondPlainly } from "../response/respond.ts";
import type { Visit } from "../site.ts";
import { isRead } from "../request/visit.ts";
import { nextSays } from "../../shared/next-words.ts";

const MAX_URL_LENGTH = 3072;
const EXTENSIONS: Record<string, string> = { "image/x-icon": "ico", "image/x-pict": "pic" };
const LABELS = { url: '"url" parameter', w: '"w" parameter (width)', q: '"q" parameter (quality)' };
/** They keep a picture from running as a page of the site, whatever headers the app gives to all its paths. */
const SAFEGUARDS = ["content-type", "content-disposition", "content-security-policy", "x-content-type-options"];

/** Answers a request for an image. One that is refused gets a line of text, and a header that says why. */
export async function serveImage(visit: Visit): Promise<Response> {
  const { host, manifest: { settings: { images, basePath } } } = visit.site;
  if (images.unoptimized || images.loader !== "default") return respondPlainly(visit, 404, "The app has no optimiser.");
  if (!isRead(visit.request.method)) return respondPlainly(visit, 405, "Use GET.", { allow: "GET, HEAD" });
  try {
    const written = parameter(visit, "url");
    const isLocal = written.startsWith("/");
    const url = checkUrl(written, images);
    const isImmutable = isLocal && url.pathname.startsWith(`${basePath}/_next/static/media/`);
    const accepted = visit.request.headers.get("accept") ?? "";
    const job: ImageJob = {
      source: isLocal ? localSourceOf(visit, url, isImmutable) : url.href,
      width: choice(visit, "w", images.allSizes, "images.deviceSizes or images.imageSizes"),
      quality: choice(visit, "q", images.qualities, "images.qualities"),
      format: images.formats.find((format) => accepted.includes(format)),
      settings: images,
      load: isLocal ? localLoader(visit, url) : (download) => loadRemote(url, images, download),
    };
    const { bytes, type, maxAge, cache } = await (host.optimiseImage ?? passThrough)(job);
    const stem = url.pathname.split("/").at(-1)!.split(".")[0].replace(/[^\w.-]+/g, "-") || "image";
    const moves = isAnimated(bytes);
    if (moves) warnOfAnimation(url.pathname);
    const isKept = !(__SKERRY__.traits.animationsAreNotKept && isLocal && (moves || type === "image/svg+xml"));
    return await respond(visit, {
      status: 200,
      body: bytes,
      etag: true,
      fixed: SAFEGUARDS,
      headers: {
        "content-type": type,
        "cache-control": isImmutable
          ? "public, max-age=315360000, immutable"
          : cacheControlFor(visit, `public, max-age=${isKept ? maxAge : 0}, must-revalidate`),
        "vary": "Accept",
        "content-disposition": `${images.contentDispositionType}; filename="${stem}.${extensionOf(type)}"`,
        "content-security-policy": images.contentSecurityPolicy,
        "x-content-type-options": "nosniff",
        "x-nextjs-cache": cache,
      },
    });
  } catch (error) {
    if (!(error instanceof ImageRefusal)) throw error;
    if (__SKERRY__.dev) console.warn(`warning: ${visit.asPath}: ${error.message}`);
    return respondPlainly(visit, error.status, error.words, {
      "x-skerry-reason": error.message.replace(/[^ -~]/g, "?"),
    });
  }
}

function extensionOf(type: string): string {
  return EXTENSIONS[type] ?? /(\w+)(\+xml)?$/.exec(type)![1];
}

let hasWarned = false;

function warnOfAnimation(path: string): void {
  if (hasWarned) return;
  hasWarned = true;
  console.warn(
    `warning: ${path} is served at its full size, as every animation is.` +
      nextSays(
        'The requested resource is an animated image so it will not be optimized. Consider adding the "unoptimized" property to the <Image>.',
      ),
  );
}

/** A worker cannot resize, and cannot reach a private network either. */
async function passThrough(job: ImageJob): ReturnType<ImageOptimiser> {
  return { ...await job.load((url, { signal }) => fetch(url, { signal, redirect: "manual" })), cache: "MISS" };
}

function parameter({ query }: Visit, name: keyof typeof LABELS): string {
  const value = query[name];
  if (typeof value === "string" && value) return value;
  throw new ImageRefusal(
    `The parameter "${name}" must be given once.`,
    `${LABELS[name]} ${value ? "cannot be an array" : "is required"}`,
  );
}

function choice(visit: Visit, name: "w" | "q", allowed: number[] | null, setting: string): number {
  const text = parameter(visit, name);
  const value = /^[1-9]\d*$/.test(text) ? Number(text) : NaN;
  if (allowed ? allowed.includes(value) : value <= 100) return value;
  const [most, range] = name === "w" ? [Infinity, "greater than 0"] : [100, "between 1 and 100"];
  throw new ImageRefusal(
    `"${name}" must be ${allowed ? `in ${setting}: ${allowed.join(", ")}` : "from 1 to 100"}.`,
    `${LABELS[name]} ${value <= most ? `of ${value} is not allowed` : `must be an integer ${range}`}`,
  );
}

function checkUrl(text: string, settings: ImageSettings): URL {
  if (text.length > MAX_URL_LENGTH) {
    throw new ImageRefusal(`"url" is longer than ${MAX_URL_LENGTH} characters.`, '"url" parameter is too long');
  }
  const base = text.startsWith("/") ? "http://app.invalid" : undefined;
  const url = URL.canParse(text, base) ? new URL(text, base) : undefined;
  // Parsing shows up `//host` and its disguises, such as a backslash or a tab after the first slash.
  if (!url || base && (url.origin !== base || text[1] === "/")) {
    throw new ImageRefusal(
      '"url" must be a path that starts with one "/", or a whole http or https URL.',
      text.startsWith("//") ? '"url" parameter cannot be a protocol-relative URL (//)' : REFUSED.invalid,
    );
  }
  url.hash = "";
  if (!base) checkRemote(url, settings);
  else if (/\/_next\/image(\/|$)/i.test(url.pathname.replace(/%([\da-f]{2})/gi, decodeByte))) {
    throw new ImageRefusal('"url" cannot be the optimiser itself.', '"url" parameter cannot be recursive');
  } else if (settings.localPatterns && !allowsImage(settings.localPatterns, url)) {
    throw new ImageRefusal(
      "The image has a path or a query that images.localPatterns does not allow.",
      REFUSED.notAllowed,
    );
  }
  return url;
}

function decodeByte(_: string, hex: string): string {
  return String.fromCharCode(parseInt(hex, 16));
}

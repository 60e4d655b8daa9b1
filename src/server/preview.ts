/**
 * Preview and draft mode. Both live in cookies sealed with the build's secret, so a new build ends them.
 * @module
 */
import { parseCookies, serializeCookie } from "../shared/cookies.ts";
import type { Site, Visit } from "./site.ts";

// CDN rules name these cookies to let a request past their cache.
const BYPASS = "__prerender_bypass";
const DATA = "__next_preview_data";

/** The most that the sealed data may take, which leaves room in the 4 KB that browsers allow a cookie. */
const MAX_SEALED_LENGTH = 3800;

/** What goes into the cookies. Without `data`, they turn on draft mode. */
export interface PreviewOptions {
  data?: unknown;
  /** Seconds until the mode ends. By default it lasts for the browser's session. */
  maxAge?: number;
  path?: string;
}

/** The content of a cookie. Its name is sealed in, so that one cannot stand in for the other. */
type Sealed = [name: string, expires: number | null, value: unknown];

/** The visitor's preview data, `{}` in draft mode, or undefined when neither mode is on. */
export function readPreview({ site, request }: Visit): { data: unknown } | undefined {
  const header = request.headers.get("cookie");
  if (!header?.includes(BYPASS)) return;
  const cookies = parseCookies(header);
  if (!unseal(site, BYPASS, cookies[BYPASS])) return;
  return { data: unseal(site, DATA, cookies[DATA])?.[2] ?? {} };
}

/** The `Set-Cookie` lines that turn a mode on. */
export function previewCookies(site: Site, { data, maxAge, path = "/" }: PreviewOptions = {}): string[] {
  const expires = maxAge === undefined ? null : Date.now() + maxAge * 1000;
  const values: [string, unknown][] = data === undefined ? [[BYPASS, true]] : [[BYPASS, true], [DATA, data]];
  return values.map(([name, value]) => {
    const sealed = site.host.sealer.seal(JSON.stringify([name, expires, value] satisfies Sealed), site.manifest.secret);
    if (sealed.length > MAX_SEALED_LENGTH) {
      throw new RangeError(
        "Preview data is limited to about 2 KB, because it travels in a cookie.\n" +
          "Pass an id to setPreviewData(), and load the content in the data function.",
      );
    }
    return serializeCookie(name, sealed, { ...attributes(), path, maxAge });
  });
}

/** The `Set-Cookie` lines that turn both modes off. */
export function clearPreviewCookies({ path = "/" }: { path?: string } = {}): string[] {
  return [BYPASS, DATA].map((name) => serializeCookie(name, "", { ...attributes(), path, expires: new Date(0) }));
}

// A CMS shows its preview in a frame on another site, which only SameSite=None reaches.
function attributes() {
  return { httpOnly: true, secure: !__SKERRY__.dev, sameSite: (__SKERRY__.dev ? "Lax" : "None") as "lax" | "none" };
}

function unseal(site: Site, name: string, cookie: string | undefined): Sealed | undefined {
  const text = cookie && site.host.sealer.unseal(cookie, site.manifest.secret);
  if (!text) return;
  const sealed: Sealed = JSON.parse(text);
  if (sealed[0] === name && (sealed[1] ?? Infinity) > Date.now()) return sealed;
}

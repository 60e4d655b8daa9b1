/**
 * Turns what the `sitemap`, `robots` and `manifest` files of `app/` return into the files that they stand for.
 * @module
 */
import type { MetadataRoute } from "../../page/server/metadata-types.ts";
import { escapeHtml } from "../../shared/document/escape.ts";
import type { HandlerKind } from "../../shared/formats/manifest.ts";
import type { Query } from "../../shared/routing/query.ts";

type Kind = Exclude<HandlerKind, "route">;
type Entry = MetadataRoute.Sitemap[number];

const FORMATS: Record<Kind, [type: string, write: (data: never) => string]> = {
  sitemap: ["application/xml", sitemapText],
  robots: ["text/plain", robotsText],
  manifest: ["application/manifest+json", JSON.stringify],
};
const NAMESPACES = {
  image: "http://www.google.com/schemas/sitemap-image/1.1",
  video: "http://www.google.com/schemas/sitemap-video/1.1",
  xhtml: "http://www.w3.org/1999/xhtml",
};
/** In the order of their schema. */
const VIDEO_FIELDS = ("title thumbnail_loc description content_loc player_loc duration expiration_date rating " +
  "view_count publication_date family_friendly restriction platform requires_subscription uploader live tag").split(
    " ",
  );

/** The `GET` handler for such a module. */
export function metadataHandler(kind: Kind, exports: Record<string, unknown>) {
  const [type, write] = FORMATS[kind];
  const { default: make, generateSitemaps } = exports as {
    default: (props: object) => unknown;
    generateSitemaps?: () => Promise<{ id: string | number }[]>;
  };
  return async (_request: Request, { params }: { params: Query }): Promise<Response> => {
    const part = (await generateSitemaps?.())?.find(({ id }) => String(id) === params.__id);
    if (generateSitemaps && !part) return new Response("Not Found", { status: 404 });
    const id = __SKERRY__.traits.sitemapIdIsPlain ? part?.id : Promise.resolve(params.__id);
    const headers = { "content-type": type, "cache-control": "public, max-age=0, must-revalidate" };
    return new Response(write(await make(part ? { id } : {}) as never), { headers });
  };
}

function robotsText({ rules, host, sitemap }: MetadataRoute.Robots): string {
  const lines = (name: string, values: unknown) =>
    [values || []].flat().map((value) => `${name}: ${String(value).replace(/[\r\n]/g, encodeURIComponent)}\n`).join("");
  const groups = [rules].flat().map(({ userAgent = "*", allow, disallow, crawlDelay }) =>
    `${lines("User-Agent", userAgent)}${lines("Allow", allow)}${lines("Disallow", disallow)}` +
    `${lines("Crawl-delay", crawlDelay)}\n`
  );
  return groups.join("") + lines("Host", host) + lines("Sitemap", sitemap);
}

function sitemapText(entries: MetadataRoute.Sitemap): string {
  const body = entries.map(entryText).join("");
  const used = Object.entries(NAMESPACES).filter(([prefix]) => body.includes(`<${prefix}:`));
  return `<?xml version="1.0" encoding="UTF-8"?>\n<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"${
    attributes(Object.fromEntries(used.map(([prefix, url]) => [`xmlns:${prefix}`, url])))
  }>\n${body}</urlset>\n`;
}

function entryText(
  { url, alternates, images = [], videos = [], lastModified, changeFrequency, priority }: Entry,
): string {
  const parts = [
    element("loc", url),
    ...Object.entries(alternates?.languages ?? {})
      .map(([hreflang, href]) => `<xhtml:link${attributes({ rel: "alternate", hreflang, href })} />\n`),
    ...images.map((image) => `<image:image>\n${element("image:loc", image)}</image:image>\n`),
    ...videos.map((video) =>
      `<video:video>\n${VIDEO_FIELDS.map((name) => element(`video:${name}`, video[name])).join("")}</video:video>\n`
    ),
    element("lastmod", lastModified),
    element("changefreq", changeFrequency),
    element("priority", priority),
  ];
  return `<url>\n${parts.join("")}</url>\n`;
}

/** A value that is an object has its text in `content`, and its other fields are attributes. */
function element(name: string, value: unknown): string {
  if (value === undefined || value === null || value === "") return "";
  if (value instanceof Date) return element(name, value.toISOString());
  const { content, ...rest } = typeof value === "object" ? value as Record<string, unknown> : { content: value };
  return `<${name}${attributes(rest)}>${escapeXml(content)}</${name}>\n`;
}

function attributes(values: Record<string, unknown>): string {
  return Object.entries(values).map(([name, value]) => ` ${name}="${escapeXml(value)}"`).join("");
}

// Next.js escapes nothing here, so apps that have an ampersand in a URL have written its entity themselves.
function escapeXml(value: unknown): string {
  return escapeHtml(String(value ?? "")).replace(/&amp;(?=(amp|lt|gt|quot|apos|#\d+|#x[\da-f]+);)/gi, "&");
}

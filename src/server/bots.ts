/**
 * Tells crawlers from people. A crawler gets finished documents, since it may not wait for parts or run scripts.
 * @module
 */

const CRAWLER =
  /(?<!cu)bot\b|bot[/_-]|crawl|spider|slurp|google-|-google|lighthouse|yandex|sogou|yeti|facebookexternalhit|facebookcatalog|ia_archiver|preview|vkshare|whatsapp|tumblr|embedly/i;

/** Whether the request names a crawler or a link previewer as its user agent. */
export function isCrawler(request: Request): boolean {
  return CRAWLER.test(request.headers.get("user-agent") ?? "");
}

/**
 * Tells crawlers from people.
 * @module
 */

const BOT =
  /(?<!cu)bot\b|bot[/_-]|crawl|spider|slurp|google-|-google|googleweblight|lighthouse|yandex|sogou|yeti|facebookexternalhit|facebookcatalog|ia_archiver|preview|vkshare|whatsapp|tumblr|embedly/i;

/** Whether a `User-Agent` header names a crawler or a link previewer. */
export function isBot(userAgent: string | null | undefined): boolean {
  return BOT.test(userAgent ?? "");
}

/**
 * Gives a visit its Node-shaped `req` and `res`, which are made only when the app asks for them.
 * @module
 */
import type { Exchange, Visit } from "../site.ts";

/** The visit's `req` and `res`. Headers from the config and from middleware are already on `res`, as in Next.js. */
export function exchangeOf(visit: Visit): Exchange {
  if (visit.exchange) return visit.exchange;
  const exchange = visit.exchange = visit.site.host.createExchange(visit);
  const headers = visit.responseHeaders;
  if (!headers) return exchange;
  // Cookies stay behind, so that the app's own `setHeader("Set-Cookie")` adds to them.
  for (const [name, value] of [...headers]) {
    if (name === "set-cookie") continue;
    exchange.res.setHeader(name, value);
    headers.delete(name);
  }
  return exchange;
}

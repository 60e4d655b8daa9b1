/**
 * Requests that the server makes to itself, inside the process, on behalf of a visit.
 * @module
 */
import type { Connection, Visit } from "../site.ts";

/** The headers by which an app tells the names of its site apart. */
const NAMING = ["host", "x-forwarded-host", "x-forwarded-port", "x-forwarded-proto"];

/** Gives `headers` the site's name as the visit had it, so that the same rules, product and locale apply. */
export function nameSiteAs({ request }: Visit, headers: Headers): Headers {
  for (const name of NAMING) {
    const value = request.headers.get(name);
    if (value === null) headers.delete(name);
    else headers.set(name, value);
  }
  return headers;
}

/** All that `nameSiteAs` passes on, for the key of a result that is kept. */
export function siteNameOf({ request }: Visit): string {
  return JSON.stringify([new URL(request.url).origin, ...NAMING.map((name) => request.headers.get(name))]);
}

/** A connection with the origin of the visit's own. Without one, URLs made from `request.url` would follow `Host`. */
export function innerConnection({ connection }: Visit): Connection {
  const { origin, env } = connection;
  return { isInner: true, origin, env, waitUntil: connection.waitUntil?.bind(connection) };
}

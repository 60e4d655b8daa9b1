/**
 * Makes the object that carries a request through the pipeline.
 * @module
 */
import { isBot } from "../../shared/bots.ts";
import type { Connection, Site, Visit } from "../site.ts";

/** A visit whose URL has yet to be read. It has every field from the start, so that engines see one shape. */
export function createVisit(site: Site, request: Request, connection: Connection): Visit {
  return {
    site,
    request,
    connection,
    pathname: "/",
    path: "/",
    segments: [],
    spelling: "/",
    outside: false,
    search: "",
    query: {},
    asPath: "/",
    isData: false,
    rewritten: false,
    locale: undefined,
    localeInPath: false,
    defaultLocale: undefined,
    product: undefined,
    route: undefined,
    guarded: false,
    status: undefined,
    responseHeaders: undefined,
    exchange: undefined,
    onStream: undefined,
  };
}

/** The host that the visitor named, in lower case and without its port. It may select, and is never connected to. */
export function hostnameOf({ request }: Visit): string {
  return (request.headers.get("host") ?? request.url.split("/", 3)[2] ?? "").toLowerCase().replace(/:\d*$/, "");
}

/** The headers that the response will carry whatever answers the visit. */
export function responseHeadersOf(visit: Visit): Headers {
  return visit.responseHeaders ??= new Headers();
}

/** Whether the method only asks for something, and so has no body. */
export function isRead(method: string): boolean {
  return method === "GET" || method === "HEAD";
}

/** Whether the visitor is a crawler. It gets finished documents, since it may not wait for parts or run scripts. */
export function isCrawler({ request }: Visit): boolean {
  return isBot(request.headers.get("user-agent"));
}

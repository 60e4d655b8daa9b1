/**
 * The `_middleware` files of Next.js 12.0 and 12.1, run from the outermost folder in as one middleware.
 * @module
 */
import { type CookieOptions, parseCookies, serializeCookie } from "../../../shared/cookies.ts";
import { splitPath } from "../../../shared/routing/paths.ts";
import { createMatcher } from "../../../shared/routing/routes.ts";
import type { NextRequest } from "../request.ts";
import { NextResponse } from "../response.ts";
import { NEXT, readSignals, REWRITE, SIGNAL_PREFIX } from "../signals.ts";
import { userAgent } from "../user-agent.ts";

type Handler = (request: NextRequest, event: unknown) => Response | undefined | Promise<Response | undefined>;

/** Joins the modules, which are given by the route of their folder, outermost first. */
export function chainMiddleware(
  modules: [string, { middleware?: Handler; default?: Handler }][],
  routes: string[],
): Handler {
  addOldMethods();
  const matchPage = createMatcher(routes);
  const guards = modules.map(([folder, module]) => {
    const handler = module.middleware ?? module.default;
    if (typeof handler !== "function") {
      throw new TypeError(
        `pages${folder}/_middleware exports no function.\nExport one as "middleware" or the default.`,
      );
    }
    return { handler, covers: createMatcher([folder.includes("[...") ? folder : `${folder}/[[...__rest]]`]) };
  });

  return async (request, event) => {
    const segments = splitPath(request.nextUrl.pathname);
    if (segments[0] === "_next") return;
    const { route: name, params } = matchPage(segments) ?? {};
    Object.defineProperties(request, {
      cookies: { value: parseCookies(request.headers.get("cookie")) },
      page: { value: { name, params } },
      ua: { get: () => userAgent(request) },
    });
    const kept = new Headers();
    for (const { handler } of guards.filter(({ covers }) => covers(segments))) {
      const response = await handler(request, event);
      if (!response) continue;
      if (!(response instanceof Response)) return response;
      for (const [name, value] of response.headers) kept[name === "set-cookie" ? "append" : "set"](name, value);
      kept.delete(NEXT);
      const { passes, rewrite } = readSignals(response);
      if (passes && rewrite === undefined) continue;
      // A fetched response is relayed as it is, since its headers must never be read as signals.
      return response.url ? response : new Response(response.body, { status: response.status, headers: kept });
    }
    for (const name of [...kept.keys()]) if (name.startsWith(SIGNAL_PREFIX)) kept.delete(name);
    return NextResponse.next({ headers: kept });
  };
}

// Those versions took relative URLs, and set cookies through the response itself, with `maxAge` in milliseconds.
function addOldMethods(): void {
  if ("clearCookie" in NextResponse.prototype) return;
  for (const [method, header] of [["redirect", "location"], ["rewrite", REWRITE]] as const) {
    const make: (url: string, init?: never) => Response = NextResponse[method];
    Reflect.set(NextResponse, method, (url: string, init?: never) => {
      if (URL.canParse(String(url))) return make(url, init);
      const response = make("http://relative", init);
      const { pathname, search, hash } = new URL(url, "http://relative");
      response.headers.set(header, pathname.replace(/^\/+/, "/") + search + hash);
      return response;
    });
  }
  function cookie(this: Response, name: string, value: unknown, options: CookieOptions = {}): Response {
    const text = typeof value === "object" ? `j:${JSON.stringify(value)}` : String(value);
    const maxAge = options.maxAge && Math.floor(options.maxAge / 1000);
    this.headers.append("set-cookie", serializeCookie(name, text, { path: "/", ...options, maxAge }));
    return this;
  }
  Object.assign(NextResponse.prototype, {
    cookie,
    clearCookie(this: Response, name: string, options?: CookieOptions): Response {
      return cookie.call(this, name, "", { expires: new Date(1), ...options });
    },
  });
}

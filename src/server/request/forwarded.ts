/**
 * The `X-Forwarded-*` headers, which Next.js fills in where no proxy has. Auth.js builds its URLs from them.
 * @module
 */
import type { Visit } from "../site.ts";

/** The four headers as an app sees them, and `Host`. */
export function forwardedHeaders({ request: { headers, url }, connection }: Visit): Record<string, string> {
  const [scheme, , authority] = url.split("/", 3);
  const host = headers.get("host") ?? authority;
  const address = headers.get("x-forwarded-for") ?? connection.remoteAddress?.();
  return {
    host,
    "x-forwarded-host": headers.get("x-forwarded-host") ?? host,
    "x-forwarded-port": headers.get("x-forwarded-port") ?? /:(\d+)$/.exec(authority)?.[1] ??
      (scheme === "https:" ? "443" : "80"),
    "x-forwarded-proto": headers.get("x-forwarded-proto") ?? scheme.slice(0, -1),
    ...address && { "x-forwarded-for": address },
  };
}

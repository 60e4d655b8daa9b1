/**
 * The Content-Security-Policy of a page, which lets our scripts run by nonce or by hash.
 * @module
 */
import type { Settings } from "../../shared/config/settings.ts";
import type { Job } from "./job.ts";

function base64(bytes: Uint8Array): string {
  return btoa(String.fromCharCode(...bytes));
}

/** The nonce for a response: a fresh one under `csp`, or the one in a policy that middleware put on the request. */
export function nonceFor({ site, visit }: Job): string | undefined {
  if (!visit) return;
  if (site.manifest.settings.csp) return base64(crypto.getRandomValues(new Uint8Array(18)));
  if (!site.manifest.middleware) return;
  return /'nonce-([\w+/=-]+)'/.exec(visit.request.headers.get("content-security-policy") ?? "")?.[1];
}

/** The source that allows one inline script. */
export async function hashSource(script: string): Promise<string> {
  return `'sha256-${base64(new Uint8Array(await crypto.subtle.digest("SHA-256", new TextEncoder().encode(script))))}'`;
}

/** The app's policy, with `sources` added to those for scripts. */
export function policyText({ csp, assetPrefix }: Settings, sources: string[]): string {
  const policy = { "object-src": ["'none'"], "base-uri": ["'self'"], ...csp };
  const cdn = /^https?:/.test(assetPrefix) ? [new URL(assetPrefix).origin] : [];
  const own = (csp!["script-src"] ?? csp!["default-src"] ?? []).filter((source) => source !== "'none'");
  // Chunks are imported from our own origin, which no nonce or hash of the first script would cover.
  const scripts = [...new Set(["'self'", ...cdn, ...own, ...sources])];
  return Object.entries({ ...policy, "script-src": scripts }).map(([name, values]) => [name, ...values].join(" ")).join(
    "; ",
  );
}

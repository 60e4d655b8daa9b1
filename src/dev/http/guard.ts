/**
 * Keeps other sites away from the dev server, which holds the app's source. A page elsewhere could reach it by a name
 * that it points at this machine, or by asking for its scripts directly.
 * @module
 */

const LOOPBACK = /^(localhost|.+\.localhost|127(\.\d+){3}|\[::1\])$/;
const ADDRESS = /^(\d+(\.\d+){3}|\[[\da-f:.]+\])$/;

/** Why a request is refused, or nothing. `hosts` are the names allowed besides this machine's. */
export function refusalOf(request: Request, url: URL, hosts: string[]): string | undefined {
  const { headers } = request;
  const isTrusted = (name: string) => LOOPBACK.test(name) || hosts.some((pattern) => matches(pattern, name));
  const host = hostnameOf(`http://${headers.get("host") ?? url.host}`);
  if (!isTrusted(host) && !ADDRESS.test(host)) return refusal(host);

  // The app's own pages and API routes decide for themselves whom they answer.
  if (!/\/_next\//i.test(url.pathname.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16))))) {
    return;
  }
  const isForeign = headers.get("sec-fetch-site") === "cross-site";
  const source = headers.get("origin") ?? headers.get("referer") ?? (isForeign ? "null" : undefined);
  const from = source && hostnameOf(source);
  return from === undefined || from === host || isTrusted(from) ? undefined : refusal(from);
}

function refusal(name: string): string {
  return name
    ? `The dev server does not answer "${name}". If that site is yours, add it to allowedDevOrigins in the config.`
    : "The dev server does not answer a site that has no name.";
}

function hostnameOf(url: string): string {
  return URL.canParse(url) ? new URL(url).hostname : "";
}

/** `*` stands for one label of a name, and `**` for several. */
function matches(pattern: string, name: string): boolean {
  const labels = pattern.split(".").map((label) =>
    label === "**" ? ".+" : label === "*" ? "[^.]+" : label.replace(/\W/g, "\\$&")
  );
  return new RegExp(`^${labels.join("\\.")}$`).test(name);
}

/**
 * A download that goes through the proxy that the environment names. Node's `fetch` knows of none, and Deno's and Bun's
 * leave `HTTP_PROXY` out for an https URL, where Next.js uses it.
 * @module
 */

interface Init {
  headers: Record<string, string>;
  signal: AbortSignal;
}

/** An answer, read to its end. */
export interface Answer {
  status: number;
  bytes: Uint8Array;
}

/** Fetches a URL, directly if no proxy applies to it. */
export async function fetchThroughProxy(url: string, init: Init): Promise<Answer> {
  const proxy = proxyFor(new URL(url));
  if (!proxy) return read(await fetch(url, init));
  if ("Bun" in globalThis) return read(await fetch(url, { ...init, proxy } as RequestInit));
  if ("Deno" in globalThis) {
    const client = Deno.createHttpClient({ proxy: { url: proxy } });
    return fetch(url, { ...init, client } as RequestInit).then(read).finally(() => client.close());
  }
  const undici = await import("undici");
  const dispatcher = new undici.ProxyAgent({ uri: proxy, proxyTunnel: false });
  return undici.fetch(url, { ...init, dispatcher }).then(read).finally(() => dispatcher.destroy());
}

async function read(response: Pick<Response, "status" | "arrayBuffer">): Promise<Answer> {
  return { status: response.status, bytes: new Uint8Array(await response.arrayBuffer()) };
}

function proxyFor({ protocol, hostname, host }: URL): string | undefined {
  const variable = (name: string) => process.env[name] || process.env[name.toUpperCase()];
  const isExempt = variable("no_proxy")?.toLowerCase().split(/[\s,]+/).some((entry) =>
    entry === "*" || [hostname, host].some((name) => `.${name}`.endsWith(entry.replace(/^(\*?\.)?/, ".")))
  );
  const proxy = protocol === "https:" && variable("https_proxy") || variable("http_proxy");
  return proxy && !isExempt ? proxy.replace(/^(?!\w+:\/\/)/, "http://") : undefined;
}

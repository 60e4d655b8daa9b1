/**
 * A page's line to the dev server.
 * @module
 */

/** Sends JSON to an endpoint and gives its answer. As plain text it needs no preflight from another origin. */
export async function post<Answer>(endpoint: string, body: object): Promise<Answer> {
  const response = await fetch(new URL(endpoint, import.meta.url), { method: "POST", body: JSON.stringify(body) });
  if (!response.ok) throw Error(`The dev server answered ${response.status}.`);
  return response.json();
}

/** What a connection tells its page. */
export interface Listener {
  /** Files may have changed. It is also called on connecting, for whatever was missed. */
  changed(): void;
  lost(): void;
}

const RETRY_MS = 1000;

/** Listens for as long as the page is visible. A browser has six connections to a server, which tabs would use up. */
export function listen({ changed, lost }: Listener): void {
  let source: EventSource | undefined;
  function connect(): void {
    source?.close();
    if (document.hidden) return;
    const own = source = new EventSource(new URL("events", import.meta.url));
    own.onopen = own.onmessage = changed;
    own.onerror = () => {
      lost();
      // A browser tries again by itself, unless it was given an error page, as by a proxy.
      if (own.readyState == EventSource.CLOSED) setTimeout(() => source == own && connect(), RETRY_MS);
    };
  }
  document.addEventListener("visibilitychange", connect);
  addEventListener("pagehide", () => source?.close());
  addEventListener("pageshow", ({ persisted }) => persisted && connect());
  connect();
}

/**
 * The `fetch` of a file that Next.js would run on the edge. The compiler puts it in the place of the global.
 * @module
 */

/** Names itself as Next.js's does, since firewalls and APIs let that name through. */
export function edgeFetch(input: RequestInfo | URL, init?: RequestInit | null): Promise<Response> {
  const headers = new Headers(init?.headers ?? (input instanceof Request ? input.headers : undefined));
  if (!headers.has("user-agent")) headers.set("user-agent", "Next.js Middleware");
  // A request may be given as the options, and a spread would lose its fields.
  return init instanceof Request ? fetch(new Request(input, init), { headers }) : fetch(input, { ...init, headers });
}

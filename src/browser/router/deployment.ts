/**
 * With a `deploymentId`, the router's requests say which deployment the open document is from.
 * @module
 */

/** `init` with that header. Call it only behind the constant, so that other apps have none of this. */
export function marked(init: RequestInit = {}): RequestInit {
  return { ...init, headers: { ...init.headers, "x-deployment-id": __SKERRY__.deploymentId } };
}

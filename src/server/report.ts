/**
 * Logs the app's errors with its own source positions, and passes them to `onRequestError`.
 * @module
 */
import { traitsOf } from "../shared/legacy/traits.ts";
import type { Site, Visit } from "./site.ts";

/** Reports an error. It never throws, whatever was thrown and whatever the app's hook does. */
export function reportError(site: Site, error: unknown, visit?: Visit): void {
  log(site, error);
  site.tracer?.record(error);
  if (!visit || !site.modules.instrumentation) return;
  const told = tellApp(site, error, visit).catch((failure) => log(site, failure));
  visit.connection.waitUntil?.(told);
}

function log({ host }: Site, error: unknown): void {
  const seen = new Set<Error>();
  for (let link = error; host.locate && link instanceof Error && !seen.has(link); link = link.cause) {
    seen.add(link);
    if (typeof link.stack === "string") Reflect.set(link, "stack", host.locate(link.stack));
  }
  console.error(error);
}

async function tellApp(site: Site, error: unknown, { request, asPath, route }: Visit): Promise<void> {
  const details = { path: asPath, method: request.method, headers: Object.fromEntries(request.headers) };
  const { onRequestError } = await site.modules.instrumentation!();
  if (typeof onRequestError !== "function") return;
  const guard = traitsOf(site.manifest.settings.nextVersion).saysMiddleware ? "middleware" : "proxy";
  const routeType = route === undefined ? guard : site.manifest.apis.includes(route) ? "route" : "render";
  await onRequestError(error, details, { routerKind: "Pages Router", routePath: route ?? `/${guard}`, routeType });
}

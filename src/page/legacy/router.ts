/**
 * `next/router` before Next.js 13, where `Router.onRouteChangeStart` and its kin may be assigned a listener.
 * @module
 */
import { events } from "../router/live.ts";
import { Router } from "../router.ts";

export * from "../router.ts";
export default Router;

const EVENTS = [
  "routeChangeStart",
  "beforeHistoryChange",
  "routeChangeComplete",
  "routeChangeError",
  "hashChangeStart",
  "hashChangeComplete",
] as const;

if (__SKERRY__.browser) {
  for (const name of EVENTS) {
    const field = `on${name[0].toUpperCase()}${name.slice(1)}`;
    events.on(name, (...args: unknown[]) => Reflect.get(Router, field)?.(...args));
  }
}

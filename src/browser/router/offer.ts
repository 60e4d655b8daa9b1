/**
 * Gives other scripts `next.router` on a page that has not hydrated.
 * @module
 */
import { events, live } from "../../page/router/live.ts";
import { loadNavigation } from "./start.ts";

const METHOD = /^(push|replace|prefetch|back|forward|reload|beforePopState)$/;

/** Its fields follow the page on screen, and its methods load the rest of the router. */
export function offerRouter(): void {
  const call = (name: string) => (...args: unknown[]) =>
    loadNavigation().then(({ routerMethods }) => Reflect.get(routerMethods, name)(...args));
  const fields = () => ({
    ...live.place,
    ...__SKERRY__.i18n && { locales: __SKERRY__.i18n.locales, domainLocales: __SKERRY__.i18n.domains },
    route: live.place.pathname,
    basePath: __SKERRY__.basePath,
    events,
  });
  const router = new Proxy(fields(), {
    get(_, key): unknown {
      // A prerendered page finds its query as it wakes.
      if (__SKERRY__.hydrates && !live.place.isReady) live.wake?.();
      return METHOD.test(String(key)) ? call(key as string) : Reflect.get(fields(), key);
    },
  });
  Object.assign(self, { next: { router } });
}

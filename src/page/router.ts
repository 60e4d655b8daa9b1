/**
 * `next/router`: `useRouter`, `withRouter` and the `Router` singleton.
 * @module
 */
import { type ComponentType, h } from "preact";
import { useRouter as useOptionalRouter } from "./compat/router.ts";
import { live } from "./router/live.ts";
import { makeRouter, routerMethods } from "./router/make-router.ts";
import type { NextRouter, RouterEvent } from "./router/types.ts";

export type { NextRouter, RouterEvent, TransitionOptions, Url, UrlObject } from "./router/types.ts";

/** The router outside components. */
export interface SingletonRouter extends NextRouter {
  /** Null until the page has started in a browser. */
  router: NextRouter | null;
  ready(callback: () => void): void;
}

/** The prop that `withRouter` adds. */
export interface WithRouterProps {
  router: NextRouter;
}

/** The router of the page being rendered. */
export function useRouter(): NextRouter {
  const router = useOptionalRouter();
  if (!router) throw new Error("useRouter was called outside a page.");
  return router;
}

/** Gives a component the router as a prop. */
export function withRouter<Props extends WithRouterProps>(
  Inner: ComponentType<Props>,
): ComponentType<Omit<Props, "router">> {
  function WithRouter(props: Omit<Props, "router">) {
    return h(Inner, { router: useRouter(), ...props } as Props);
  }
  const { getInitialProps, origGetInitialProps } = Inner as {
    getInitialProps?: unknown;
    origGetInitialProps?: unknown;
  };
  return Object.assign(WithRouter, { getInitialProps, origGetInitialProps });
}

function createSingleton(): SingletonRouter {
  const own = {
    ...routerMethods,
    ready: (callback: () => void) => void (__SKERRY__.browser && queueMicrotask(callback)),
  };
  return new Proxy(own, {
    get(target, key): unknown {
      if (key in target) return Reflect.get(target, key);
      const current = live.place ? makeRouter(live.place) : null;
      return key == "router" ? current : current && Reflect.get(current, key);
    },
    // `Router.onRouteChangeStart = ...` is the oldest way to listen.
    set(target, key, value): boolean {
      const name = /^on([A-Z])(.+)/.exec(String(key));
      if (name && !(key in target)) {
        const event = name[1].toLowerCase() + name[2] as RouterEvent;
        own.events.on(event, (...args: unknown[]) => Reflect.get(target, key)?.(...args));
      }
      return Reflect.set(target, key, value);
    },
  }) as SingletonRouter;
}

/** The router for code outside components. It knows the current place only in a browser. */
export const Router: SingletonRouter = /* @__PURE__ */ createSingleton();

export default Router;

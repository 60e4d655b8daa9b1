/**
 * `next/dynamic`: a component whose code is a chunk of its own.
 * @module
 */
import { type ComponentChildren, type ComponentType, h } from "preact";
import { useContext, useEffect, useState } from "preact/hooks";
import { note, watching } from "../react/watching.ts";
import { EFFECTS } from "../shared/document/needs.ts";
import { RenderContext } from "./rendering/context.ts";
import { dynamicLoaders } from "./dynamic/registry.ts";

/** What a loader may resolve to. */
export type LoaderComponent<P> = Promise<ComponentType<P> | { default: ComponentType<P> }>;

/** Loads the component. */
export type Loader<P = object> = (() => LoaderComponent<P>) | LoaderComponent<P>;

/** The props of the `loading` component. */
export interface DynamicOptionsLoadingProps {
  error?: Error | null;
  isLoading?: boolean;
  pastDelay?: boolean;
  timedOut?: boolean;
  retry?(): void;
}

/** How a dynamic component behaves. */
export interface DynamicOptions<P = object> {
  loader?: Loader<P>;
  /** Shown while the code is on its way, and with `error` if it failed to load. */
  loading?: ComponentType<DynamicOptionsLoadingProps>;
  /** `false` renders it only in the browser. */
  ssr?: boolean;
}

/** A component with a way to fetch its code early. */
export type DynamicComponent<P> = ComponentType<P> & { preload(): Promise<unknown> };

/** Returns a component that loads its code when it first renders. The compiler supplies `id`. */
export default function dynamic<P = object>(
  source: Loader<P> | DynamicOptions<P>,
  given?: DynamicOptions<P>,
  id?: string,
): DynamicComponent<P> {
  const first = typeof source == "function" || "then" in source ? { loader: source } : source;
  const { loader, loading: Loading, ssr = true } = { ...first, ...given } as DynamicOptions<P>;
  let Loaded: ComponentType<P> | undefined;
  let error: Error | undefined;
  let started: Promise<unknown> | undefined;

  function preload(): Promise<unknown> {
    return started ??= Promise.resolve().then(() => typeof loader == "function" ? loader() : loader).then((module) => {
      Loaded = (module as { default?: ComponentType<P> })?.default ?? module as ComponentType<P>;
      error = undefined;
    }, (reason) => {
      error = reason;
      // The server raises it from the render instead.
      if (__SKERRY__.browser) console.error(reason);
    });
  }

  function placeholder(retry?: () => void): ComponentChildren {
    return Loading && h(Loading, { error: error ?? null, isLoading: !error, pastDelay: true, timedOut: false, retry });
  }

  function Dynamic(props: P): ComponentChildren {
    if (__SKERRY__.browser) {
      const [attempt, setAttempt] = useState(0);
      const [, setSettled] = useState(-1);
      const shown = Loaded;
      useEffect(() => void (shown || preload().then(() => setSettled(attempt))), [attempt]);
      if (!shown) {
        preload();
        return placeholder(() => {
          started = error = undefined;
          setAttempt(attempt + 1);
        });
      }
    } else {
      if (!ssr) {
        note(EFFECTS);
        const render = useContext(RenderContext);
        if (id && render) (render.browserOnlyIds ??= []).push(id);
        return placeholder();
      }
      if (error) throw error;
      if (!Loaded) throw Object.assign(preload(), { blocking: true });
      if (id) useContext(RenderContext)?.dynamicIds.add(id);
      if (id && watching.current) (watching.current.dynamicIds ??= []).push(id);
    }
    return h(Loaded as ComponentType, props as object);
  }

  if (ssr) dynamicLoaders.set(__SKERRY__.browser ? id : Dynamic, preload);
  // Libraries reach `preload` through `render`, where React's forwardRef leaves it.
  return Object.assign(Dynamic, { preload, render: { preload } });
}

/**
 * `Component` and `PureComponent`. They are functions, since a class that Babel has compiled calls its base as one.
 * @module
 */
import type { Component as PreactComponent } from "preact";
import { classContext } from "./foreign/class-context.ts";
import { renderClass } from "./reconciler/classes.ts";
import type { Props } from "./reconciler/fiber.ts";
import { RENDER_CLASS } from "./reconciler/render.ts";

function base(members: object): typeof PreactComponent {
  function Component(this: Props, props: Props, context: unknown): void {
    this.props = props;
    this.context = context;
  }
  Object.defineProperty(Object.assign(Component.prototype, members), "context", classContext);
  return Component as unknown as typeof PreactComponent;
}

/** The base of class components. Whichever renderer makes an instance gives it its `updater`. */
export const Component: typeof PreactComponent = /* @__PURE__ */ (() =>
  base({
    isReactComponent: {},
    setState(this: Props, change: unknown, callback?: () => void): void {
      this.updater?.enqueueSetState(this, change, callback);
    },
    forceUpdate(this: Props, callback?: () => void): void {
      this.updater?.enqueueForceUpdate(this, callback);
    },
    // It tells a class from a function, even one whose own `render` is a field.
    render(): void {},
    ...__SKERRY__.browser && { [RENDER_CLASS]: renderClass },
  }))();

/** A class that renders only when a prop or a field of its state has changed. */
export const PureComponent: typeof PreactComponent = /* @__PURE__ */ (() => {
  const Pure = base({ isPureReactComponent: true });
  Object.setPrototypeOf(Pure.prototype, Component.prototype);
  return Pure;
})();

/**
 * Runs function and class components, with Preact's hooks.
 * @module
 */
import type { Component, ComponentClass } from "preact";
import {
  adoptInstance,
  beginRender,
  contextDefault,
  contextKey,
  endRender,
  Frame,
  type InnerVNode,
} from "../../react/internals.ts";
import { type Marks, roleOf } from "../../react/roles.ts";
import { note } from "../../react/watching.ts";
import { EFFECTS, WAITS } from "../../shared/document/needs.ts";
import { PAGE, PAGE_END } from "../../shared/document/places.ts";
import { renderBoundary } from "../waking/boundary.ts";
import { noteClass } from "../waking/watch.ts";
import { renderWidget } from "../widgets/render.ts";
import { guard, hiddenError, renderSuspense, waitFor } from "./boundaries.ts";
import { renderIsland, type Slot } from "./island.ts";
import { renderLink } from "./link.ts";
import { renderNode } from "./node.ts";
import { provide, type Provider, type Render, RENDER_KEY, type Scope, takeId, withIds } from "./state.ts";

type Props = Record<string, unknown>;
type Type = Marks & {
  (props: Props, context: unknown): unknown;
  contextType?: object;
  Provider?: unknown;
  prototype?: Props;
};

const MAX_RERENDERS = 25;

/** Renders a component's element. */
export function renderComponent(vnode: InnerVNode, scope: Scope): string {
  const type = vnode.type as Type;
  if (type.island !== undefined && type.island.of === type) return renderIsland(vnode, scope);
  return renderUnmarked(vnode, scope);
}

/** Renders a component's element as if it were no island. */
export function renderUnmarked(vnode: InnerVNode, scope: Scope): string {
  const type = vnode.type as Type;
  const { props } = vnode;
  switch (roleOf(type)) {
    case undefined:
      break;
    case "link":
      return renderLink(props, scope) ?? renderOwn(vnode, scope);
    case "markup":
      return props.html as string;
    case "slot":
      return (props.slot as Slot).render(scope);
    case "suspense":
      return renderSuspense(props, scope);
    case "boundary":
      if (!scope.render.watch || scope.render.inDocument) break;
      return renderBoundary(type.boundaryId!, props, scope, (inner) => renderOwn(vnode, inner));
    case "widget":
      note(EFFECTS);
      return renderWidget(vnode, scope);
    case "lazy":
      note(WAITS);
      if (type.importId) {
        (scope.context[RENDER_KEY] as Provider<Render | null>).props.value?.dynamicIds.add(type.importId);
      }
      return renderOwn(vnode, withIds(scope, takeId(scope)));
  }
  if (type.Provider === type) {
    return renderNode(props.children, {
      ...scope,
      context: { ...scope.context, [contextKey(type)]: provide(props.value) },
    });
  }
  const html = renderOwn(vnode, scope);
  return type === scope.render.subject.Page ? `<!--${PAGE}-->${html}<!--${PAGE_END}-->` : html;
}

function renderOwn(vnode: InnerVNode, scope: Scope): string {
  const type = vnode.type as Type;
  const firstId = scope.ids.taken;
  const context = type.contextType ? readContext(type.contextType, scope) : scope.context;
  let instance: Frame | Component;
  let output: unknown;
  try {
    if (type.prototype?.render) {
      instance = mountClass(vnode, context, scope);
      output = callClass(instance, vnode, scope);
    } else {
      const frame = instance = new Frame(vnode, context, scope.context);
      let rounds = 0;
      do {
        frame.dirty = false;
        beginRender(vnode, scope.ids);
        output = type.call(frame, vnode.props, context);
      } while (frame.dirty && ++rounds < MAX_RERENDERS);
    }
  } catch (thrown) {
    if (typeof (thrown as PromiseLike<unknown> | undefined)?.then !== "function") throw thrown;
    scope.ids.taken = firstId;
    return waitFor(thrown as PromiseLike<unknown>, roleOf(type) === "lazy", scope, () => renderOwn(vnode, scope));
  } finally {
    endRender(vnode);
  }

  const inner = instance.getChildContext
    ? { ...scope, context: { ...scope.context, ...instance.getChildContext() } }
    : scope;
  if (instance instanceof Frame || !scope.render.subject.catches) return renderNode(output, inner);
  return renderUnderClass(instance, vnode, output, inner);
}

function readContext(context: object, scope: Scope): unknown {
  const provider = scope.context[contextKey(context)] as Provider | undefined;
  return provider ? provider.props.value : contextDefault(context);
}

function setStateNow(this: Component, update: object | ((state: object, props: object) => object)): void {
  this.state = { ...this.state, ...typeof update === "function" ? update(this.state, this.props) : update };
}

function mountClass(vnode: InnerVNode, context: unknown, scope: Scope): Component {
  const type = vnode.type as ComponentClass<Props>;
  const instance = new type(vnode.props, context);
  adoptInstance(vnode, instance, scope.context);
  const { forceUpdate } = Frame.prototype;
  const { props } = vnode;
  Object.assign(instance, { props, context, setState: setStateNow, forceUpdate });
  noteClass(instance);
  instance.state ??= {};
  if (type.getDerivedStateFromProps) instance.setState(type.getDerivedStateFromProps(vnode.props, instance.state));
  else if (!instance.getSnapshotBeforeUpdate) {
    instance.componentWillMount?.();
    (instance as { UNSAFE_componentWillMount?(): void }).UNSAFE_componentWillMount?.();
  }
  return instance as Component;
}

function callClass(instance: Component, vnode: InnerVNode, scope: Scope): unknown {
  beginRender(vnode, scope.ids);
  return instance.render(instance.props, instance.state, instance.context);
}

function renderUnderClass(instance: Component, vnode: InnerVNode, output: unknown, scope: Scope): string {
  const { getDerivedStateFromError } = vnode.type as ComponentClass;
  if (!getDerivedStateFromError && !instance.componentDidCatch) return renderNode(output, scope);
  return guard(scope, () => renderNode(output, scope), (thrown) => {
    const error = hiddenError(thrown, scope.render.subject);
    if (getDerivedStateFromError) instance.setState(getDerivedStateFromError(error));
    else instance.componentDidCatch!(error, {});
    const fallback = callClass(instance, vnode, scope);
    endRender(vnode);
    return renderNode(fallback, scope);
  });
}

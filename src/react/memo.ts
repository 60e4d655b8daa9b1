/**
 * `memo` and `forwardRef`. Each makes a plain function component, which any renderer can call.
 * @module
 */
import { type ComponentChildren, type ComponentType, h, type VNode } from "preact";
import { foreign } from "./foreign/dispatcher.ts";
import { useLayoutEffect, useRef } from "./hooks.ts";
import { useHook } from "./reconciler/hooks.ts";

type Props = Record<string, unknown>;

/** Whether two objects have the same fields with the same values. */
export function isShallowEqual(a: unknown, b: unknown): boolean {
  if (!a || !b) return a === b;
  const names = Object.keys(a);
  return names.length == Object.keys(b).length &&
    names.every((name) => name in (b as Props) && Object.is((a as Props)[name], (b as Props)[name]));
}

/** A component that renders only when its props differ, or when `areEqual` says so. */
export function memo(
  type: ComponentType<Props>,
  areEqual?: (old: Props, next: Props) => boolean,
): ComponentType<Props> {
  // Nothing is rendered below an element that is the very one of last time.
  function Memo(props: Props): VNode {
    const next = (last?: Shown): Shown =>
      last && last.props.ref == props.ref && (areEqual ?? isShallowEqual)(last.props, props)
        ? last
        : { props, value: h(type, props) as VNode };
    if (!foreign.H) return (__SKERRY__.browser ? useHook(next) : next()).value;
    const committed = useRef<Shown | undefined>(undefined);
    const shown = next(committed.current);
    useLayoutEffect(() => void (committed.current = shown));
    return shown.value;
  }
  return Object.assign(Memo, { $$typeof: Symbol.for("react.memo"), type, compare: areEqual ?? null });
}

interface Shown {
  props: Props;
  value: VNode;
}

/** A component that gets its ref as a second argument. */
export function forwardRef(render: (props: Props, ref: unknown) => ComponentChildren): ComponentType<Props> {
  function ForwardRef({ ref = null, ...props }: Props): ComponentChildren {
    return render(props, ref);
  }
  return Object.assign(ForwardRef, { $$typeof: Symbol.for("react.forward_ref"), render });
}

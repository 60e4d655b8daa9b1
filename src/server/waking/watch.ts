/**
 * Watches a page's render, to learn which of its parts need a browser.
 * @module
 */
import { onHook } from "../../react/internals.ts";
import { note, type Watch, watching } from "../../react/watching.ts";
import { EFFECTS, FIELDS, HANDLERS, type Needs, OWN_REF, STATE, UNSEEN } from "../../shared/document/needs.ts";
import type { PageRoute } from "../../shared/formats/manifest.ts";
import { watchClock } from "./clock.ts";

type Props = Record<string, unknown>;

/** The events that follow a visitor's reaching for an element, and that a browser can replay. */
const AFTER_INTENT =
  /^on((Double|Dbl|Aux)?Click|ContextMenu|Submit|Reset|Invalid|Change|Input|Key|Focus|Blur|Mouse|Pointer|Touch)/i;
/** The kinds of `input` whose `value` a visitor cannot change. */
const FIXED_VALUE = /^(hidden|submit|button|reset|image|checkbox|radio)$/;

let isWatching = false;

/** The watch on a page's root. Its needs are those of the whole page. */
export class PageWatch implements Watch {
  needs: Needs;
  dynamicIds: string[] | undefined = undefined;
  readonly plan: NonNullable<PageRoute["waking"]>;
  /** By id, the needs of the boundaries that were rendered. */
  boundaries: Map<string, Needs> | undefined = undefined;
  /** The `dynamic()` components that boundaries rendered. */
  innerDynamicIds: Set<string> | undefined = undefined;

  constructor(plan: NonNullable<PageRoute["waking"]>) {
    this.plan = plan;
    this.needs = plan.needs;
    if (isWatching) return;
    isWatching = true;
    watchClock();
    onHook((kind) => note(kind === "state" ? STATE : kind === "handle" ? OWN_REF : kind === "effect" ? EFFECTS : 0));
  }
}

/** Runs a render, with what it notes going to `watch`. */
export function under(watch: Watch | undefined, render: () => string): string {
  const outer = watching.current;
  watching.current = watch;
  try {
    return render();
  } finally {
    watching.current = outer;
  }
}

/** What it takes for a handler of this name to be called. */
export function needsOfHandler(name: string): Needs {
  return AFTER_INTENT.test(name) ? HANDLERS : EFFECTS;
}

/** Notes what an instance of a class component may do once it is mounted. */
export function noteClass(instance: object): void {
  const { state, componentDidMount, componentDidUpdate, componentWillUnmount } = instance as Props;
  if (state) note(STATE);
  if (componentDidMount || componentDidUpdate || componentWillUnmount) note(EFFECTS);
  // Nothing tells a sleeping part that a legacy context has changed.
  if ("contextTypes" in instance.constructor) note(UNSEEN);
}

/** A controlled field undoes what a visitor does to it, even with no handler. */
export function noteField(tag: string, { type, value, checked }: Props): void {
  note(FIELDS);
  if (checked != null || (value != null && !(tag === "input" && FIXED_VALUE.test(`${type}`)))) note(HANDLERS);
}

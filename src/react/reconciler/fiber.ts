/**
 * The tree that the browser keeps, and the drafts of it that a render makes. A render changes nothing that can be seen,
 * so it can be thrown away. Only a commit turns drafts into fibers and DOM.
 * @module
 */

/** Props, which come from apps and may hold anything. */
// deno-lint-ignore no-explicit-any
export type Props = Record<string, any>;

/** A function or a class. */
export type ComponentType = ((this: Fiber, props: Props, legacyContext?: unknown) => unknown) & Props;

/** A ref as an element carries it. */
export type Ref = ((value: unknown) => unknown) | { current: unknown } | null | undefined;

/** A set of the kinds of work below. */
export type Lanes = number;

/** An ordinary update. */
export const URGENT = 1;
/** The lanes of updates that leave the old screen up while they wait. Transitions take ten in turn, as in React. */
export const TRANSITIONS = 0xffe;
/** One more is kept for the router. */
export const NAVIGATION = 2;
/** The render in which a deferred value catches up. */
export const DEFERRED = 0x1000;
/** Another try at content that has been waiting. */
export const RETRY = 0x2000;
/** The render of what an `Activity` hides. */
export const HIDDEN = 0x4000;
/** Every render includes this one, and it starts none. It leads the way to the readers of a context that has changed. */
export const ALWAYS = 0x8000;

/** The kinds of effect, which also make sets. */
export const INSERTION = 1;
export const LAYOUT = 2;
export const PASSIVE = 4;

/** One hook in one render. A render makes new ones and leaves the old as they were. */
export interface Hook {
  value?: unknown;
  deps?: readonly unknown[] | null;
  /** Only an effect has these. `kept` is shared by all its versions, and absent in one that is no hook. */
  kind?: number;
  run?(): unknown;
  kept?: { cleanup?: unknown };
}

/** Something that was thrown, and where. */
export class Failure {
  declare readonly error: unknown;
  declare readonly fiber: Fiber;

  constructor(error: unknown, fiber: Fiber) {
    this.error = error;
    this.fiber = fiber;
  }
}

/** An error in the app's use of React. Only development carries the advice. */
export function mistake(cause: string, advice: string | false): Error {
  return Error(advice ? `${cause}\n${advice}` : cause);
}

/** What a commit copies from a draft to its fiber. */
export interface Version {
  /** Of a text, `{ text }`. A fiber has none until it is first committed. */
  props?: Props;
  ref?: Ref;
  /** Its place among what its parent returned, empty places included. */
  index: number;
  hooks: Hook[];
  /** The contexts that it read, with the values that they had. */
  reads?: Map<object, unknown>;
  /** The value that it provides. */
  value?: unknown;
}

/** A component, a tag or a text, for as long as it is mounted. */
export interface Fiber extends Version {
  /** A text has none. */
  type?: string | ComponentType;
  key?: string | null;
  parent?: Fiber;
  children: Fiber[];
  root: Root;
  /** The element into which the nearest portal or the root renders. */
  container: Element;
  /** Its own updates, and those of its descendants. */
  lanes: Lanes;
  below: Lanes;
  /** Its place in its parent's `children`, and whether its nodes have yet to be put there. */
  position?: number;
  isMoving?: boolean;
  isGone?: boolean;
  /** Whether its last render had updates. React then renders once more before it trusts a state to be unchanged. */
  wasUpdated?: boolean;
  /** Makes the next render count, whatever its state. */
  isForced?: boolean;
  /** The DOM of a tag or a text. */
  node?: Element & Text;
  /** Whether that node stands in the head, and whether it stays there for others. */
  isHoisted?: boolean;
  isShared?: boolean;
  /** Whether its children go into `container`, as those of a portal and a root do. */
  isContainer?: boolean;
  /** The comments around the server's HTML for it. */
  range?: [start: ChildNode, end: ChildNode];
  /** Whether that HTML has yet to be hydrated. */
  isDormant?: boolean;
  /** Whether its content is waiting. Only a `Suspense` has this. */
  isWaiting?: boolean;
  instance?: object;
  detachRef?(): void;
  /** The context that it provides. */
  provides?: object;
  /** What `useId` takes ids from, here and below. */
  ids?: [prefix: string, next: number];
  /** Whether it is an error boundary, and the errors of effects that it has yet to show. */
  catches?: boolean;
  failures?: Failure[];
  /** Its own way of rendering its children, and of committing them. */
  descend?(draft: Draft, scope: Scope, output: unknown): void;
  commit?(draft: Draft, outer: Commit, proceed: (inner: Commit) => void): void;
}

/** A tree. */
export interface Root {
  top: Fiber;
  /** Renders and commits. With `isPrompt`, passive effects run at once too. */
  work(lanes: Lanes, isPrompt?: boolean): void;
  /** Lanes whose render is waiting for a promise. */
  blocked: Lanes;
  /** Sets of transitions' lanes that have changed the same state, and so render together. */
  ties?: Lanes[];
  /** Whether it has an update that may not wait for the next task. */
  isPrompt?: boolean;
  /** The events that its handlers need, and the portals and the top, at whose containers it listens for them. */
  events: Set<string>;
  portals: Set<Fiber>;
  options: Props;
}

/** A fiber as one render sees it. */
export interface Draft extends Version {
  fiber: Fiber;
  props: Props;
  /** Absent if the render passed it by. */
  scope?: Scope;
  /** Absent if they stay as they are. */
  children?: Draft[];
  removed?: Fiber[];
  /** Whether it is new to the DOM or has to move. */
  isPlaced?: boolean;
  /** The effects that are due. */
  effects?: Hook[];
  /** Whether a state or a store that it reads has changed. */
  hasChanged?: boolean;
  caught?: Failure[];
  /** The hooks of the render in which it caught them. */
  attempted?: Hook[];
  /** What a commit does before it touches the DOM. */
  before?(): void;
  staysDormant?: boolean;
  /** Whether the server's HTML for it is being replaced. */
  replacesHtml?: boolean;
}

/** Where hydration stands among the children of one element. */
export interface Cursor {
  next: ChildNode | null;
  end?: ChildNode;
  /** Whether other text than the server's is no mismatch. */
  isLenient?: boolean;
  /** Whether elements that match nothing are passed over, as they are in a root's container. */
  isShared?: boolean;
  /** Whether the server may have had other props, so that attributes have to be written. */
  isStale?: boolean;
}

/** What a render hands down the tree. */
export interface Scope {
  lanes: Lanes;
  contexts: Map<object, unknown>;
  /** Present while hydrating. */
  cursor?: Cursor;
  /** What the nearest boundary has to wait for, and what the whole render has to. */
  waits: PromiseLike<unknown>[];
  blockers: PromiseLike<unknown>[];
  /** Tells the nearest boundary that a deferred value below it lags. */
  onLag?(): void;
  /** Takes back what the render has done to fibers. */
  undo: (() => void)[];
  /** Whether the render is for `renderToString`. */
  isStatic?: boolean;
  /** Whether hidden content is coming back, all of which needs a draft. */
  reveals?: boolean;
  /** Whether this is the fallback of a `Suspense` that the render has otherwise passed by. */
  isInFallback?: boolean;
}

/** What a commit hands down the tree. */
export interface Commit {
  layout: (() => void)[];
  /** The kinds of effect that may not run here, and those that run whether or not they are due. */
  muted: number;
  revived: number;
}

/** The output of a component that did not have to render. */
export const UNCHANGED: object = {};

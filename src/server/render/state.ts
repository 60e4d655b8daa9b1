/**
 * The state of one render, and the part of it that changes on the way down the tree.
 * @module
 */
import type { VNode } from "preact";
import { RenderContext, type RenderState, RouterContext } from "../../page/rendering/context.ts";
import { contextKey, IdScope } from "../../react/internals.ts";
import type { NextRouter } from "../../page/router/types.ts";
import type { Outcome, PublicProduct } from "../../shared/document/page-data.ts";
import type { HydrateMode } from "../../shared/config/settings.ts";
import type { Site, Visit } from "../site.ts";
import type { PageWatch } from "../waking/watch.ts";
import type { Hole } from "./holes.ts";

/** How long a render may wait for promises, in all. */
const RENDER_LIMIT_MS = 30_000;

/** The keys of our own contexts. */
export const ROUTER_KEY: string = contextKey(RouterContext);
export const RENDER_KEY: string = contextKey(RenderContext);

/** What hooks expect of a context's provider. */
export interface Provider<T = unknown> {
  props: { value: T };
  sub(): void;
}

/** What a node inherits from those above it. */
export interface Scope {
  render: Render;
  /** Providers by context key, and legacy context. */
  context: Record<string, unknown>;
  ids: IdScope;
  /** The value of the enclosing `select`. */
  selected: unknown;
  /** Where widgets record their outcomes, when a browser will need them. */
  outcomes: Record<string, Outcome> | undefined;
  /** Inside an island, whose browser side renders everything that it makes; in one of its slots; or in neither. */
  within: "island" | "slot" | undefined;
  /** Whether the HTML may be merged into another page's, and so says where each child stands. */
  marksPlaces: boolean;
}

/** Whom a render is for. All of it is absent in `renderToString`. */
export interface Subject {
  site?: Site;
  /** Absent when the result will be cached or exported. */
  visit?: Visit;
  /** The page's route, for messages. */
  route?: string;
  /** The page's component, whose place the HTML marks for the router. */
  Page?: unknown;
  product?: PublicProduct;
  nonce?: string;
  /** Whether error boundaries work. In Next.js they do not on the server, so only a page that streams has them. */
  catches?: boolean;
}

/** One render of one tree. Request state lives here and travels by context, never in a module variable. */
export class Render implements RenderState {
  readonly mode: HydrateMode;
  readonly subject: Subject;
  readonly product: PublicProduct | undefined;
  readonly nonce: string | undefined;
  readonly head: VNode[] = [];
  readonly islandHead: VNode[] = [];
  readonly early: VNode[] = [];
  readonly styles: Map<string, string> = new Map();
  readonly dynamicIds: Set<string> = new Set();
  browserOnlyIds: string[] | undefined;
  readonly holes: Hole[] = [];
  hasLinks = false;
  hasIslands = false;
  inDocument = false;
  /** On a page that wakes. */
  watch: PageWatch | undefined;
  /** The scripts of islands that wake at once. */
  preloads: Set<string> | undefined;
  /** The outcomes of the widgets of a page that hydrates. */
  widgets: Record<string, Outcome> | undefined;
  /** Entries for `Server-Timing`. */
  timings: string[] | undefined;
  /** Whether a widget failed. */
  degraded = false;
  /** Numbers the signals that islands share. */
  signals: Map<object, number> | undefined;
  #ending: { controller: AbortController; timer: ReturnType<typeof setTimeout> } | undefined;

  constructor(mode: HydrateMode, subject: Subject) {
    this.mode = mode;
    this.subject = subject;
    this.product = subject.product;
    this.nonce = subject.nonce;
  }

  /** Aborts when time is up or the render is closed. Asking for it starts the clock. */
  get signal(): AbortSignal {
    if (!this.#ending) {
      const controller = new AbortController();
      const late = () =>
        controller.abort(new Error(`${this.subject.route}: a promise took more than ${RENDER_LIMIT_MS} ms.`));
      this.#ending = { controller, timer: setTimeout(late, RENDER_LIMIT_MS) };
    }
    return this.#ending.controller.signal;
  }

  /** Ends whatever is still waiting, because the response is complete or the visitor has left. */
  close(): void {
    if (!this.#ending) return;
    clearTimeout(this.#ending.timer);
    this.#ending.controller.abort(new DOMException("The response has ended.", "AbortError"));
  }

  /** The scope at the top of the tree. */
  rootScope(router: NextRouter | null): Scope {
    return {
      render: this,
      context: { [ROUTER_KEY]: provide(router), [RENDER_KEY]: provide(this.subject.site ? this : null) },
      ids: new IdScope("P0"),
      selected: undefined,
      outcomes: undefined,
      within: undefined,
      marksPlaces: false,
    };
  }
}

function ignore(): void {}

/** A provider of one value. Nothing renders twice on the server, so nothing subscribes. */
export function provide<T>(value: T): Provider<T> {
  return { props: { value }, sub: ignore };
}

/** The id that `useId` would give next. */
export function takeId({ ids }: Scope): string {
  return ids.take();
}

/** A scope whose ids start afresh from a prefix. */
export function withIds(scope: Scope, prefix: string): Scope {
  return { ...scope, ids: new IdScope(prefix) };
}

/**
 * Renders a boundary between the comments that tell a browser when to wake it.
 * @module
 */
import { isValidElement } from "preact";
import { note, type Watch } from "../../react/watching.ts";
import { escapeJson } from "../../shared/document/escape.ts";
import { type BoundaryMarker, EFFECTS, LENT_REF, OWN_REF, UNSEEN, WAITS } from "../../shared/document/needs.ts";
import { type Provider, RENDER_KEY, type Scope, withIds } from "../render/state.ts";
import { under } from "./watch.ts";

/** Lists of elements take two levels for each level of JSX. */
const PROPS_DEPTH = 12;
/** After this many values, a search for refs gives up and answers yes. */
const MOST_SEARCHED = 2000;

/** Renders the content under a watch of its own. What it needs, the part around it needs too. */
export function renderBoundary(id: string, props: object, scope: Scope, content: (scope: Scope) => string): string {
  const { holes, watch: page } = scope.render;
  const watch: Watch = { needs: page!.plan.unseen.includes(id) ? UNSEEN : 0, dynamicIds: undefined };
  const { context, providers, read } = watchContexts(scope.context);
  const before = holes.length;
  const ids = scope.ids.branch();
  const html = under(watch, () => content({ ...withIds(scope, ids), context }));
  if (holes.length > before) watch.needs |= WAITS;
  note(watch.needs & LENT_REF ? watch.needs & ~LENT_REF | OWN_REF : watch.needs);

  const given = [...read].map((at) => providers[at].props.value);
  if (watch.needs & (OWN_REF | EFFECTS) && (holdsRef(props, PROPS_DEPTH) || holdsRef(given, 2))) {
    watch.needs |= LENT_REF;
  }
  const { needs, dynamicIds } = watch;
  for (const dynamicId of dynamicIds ?? []) (page!.innerDynamicIds ??= new Set()).add(dynamicId);
  (page!.boundaries ??= new Map()).set(id, needs | (page!.boundaries.get(id) ?? 0));
  const marker: BoundaryMarker = { id, needs, ids, contexts: [providers.length, ...read], dynamicIds };
  return `<!--$s${escapeJson(JSON.stringify(marker))}-->${html}<!--/$s-->`;
}

/** Contexts have other keys in a browser, so they are known by their order. */
function watchContexts(outer: Scope["context"]): Pick<Scope, "context"> & { providers: Provider[]; read: Set<number> } {
  const context = { ...outer };
  const providers: Provider[] = [];
  const read = new Set<number>();
  for (const key in outer) {
    const provider = outer[key] as Provider | undefined;
    if (key === RENDER_KEY || !provider?.sub) continue;
    const at = providers.push(provider) - 1;
    context[key] = Object.create(provider, { props: { get: () => (read.add(at), provider.props) } });
  }
  return { context, providers, read };
}

function holdsRef(start: object, depth: number): boolean {
  let searched = 0;
  function search(value: unknown, left: number): boolean {
    if (typeof value !== "object" || value === null) return false;
    if (++searched > MOST_SEARCHED || "current" in value) return true;
    if (isValidElement(value)) {
      return !!(value.ref || (value.props as { ref?: unknown }).ref) || search(value.props, left);
    }
    return left > 0 &&
      Object.entries(value).some(([key, item]) => (item && /^ref$|Ref$/.test(key)) || search(item, left - 1));
  }
  return search(start, depth);
}

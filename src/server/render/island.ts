/**
 * Renders an island between the comments from which a browser wakes it.
 * @module
 */
import { h, isValidElement, type VNode } from "preact";
import type { InnerVNode } from "../../react/internals.ts";
import { type Marks, withRole } from "../../react/roles.ts";
import { unlessAborted } from "../../shared/deadline.ts";
import { escapeJson } from "../../shared/document/escape.ts";
import type { IslandMarker, IslandValues } from "../../shared/document/page-data.ts";
import { type CheckedProps, checkProps, copyProps, encodeProps, UnsendableProp } from "../../shared/props/codec.ts";
import { withPromises } from "../../shared/props/promised.ts";
import { replaceStandIns } from "../../shared/props/stand-ins.ts";
import { isSignal } from "./attributes.ts";
import { renderUnmarked } from "./component.ts";
import { addHole, settle } from "./holes.ts";
import { renderNode } from "./node.ts";
import { provide, type Render, RENDER_KEY, type Scope, takeId, withIds } from "./state.ts";

type Props = Record<string, unknown>;

/** A piece of JSX that server code gave an island. */
export interface Slot {
  rendered: boolean;
  /** Renders the content as the server code's, though under the island's contexts. */
  render(scope: Scope): string;
}

const SlotElement = withRole((_props: { slot: Slot }) => null, "slot");

/** Renders the element of a component that is marked as an island. */
export function renderIsland(vnode: InnerVNode, scope: Scope): string {
  const { render } = scope;
  const { file } = (vnode.type as Marks).island!;
  const { client: _, ...given } = vnode.props;
  const scripts = render.subject.site?.manifest.islands[file];
  // One that another island made is part of that one's code, and so is any on a page that hydrates.
  if (!scripts || render.mode !== "islands" || scope.within === "island" || render.inDocument) {
    return renderUnmarked(h(vnode.type as string, given) as InnerVNode, scope);
  }

  const id = takeId(scope);
  const promised = Object.keys(given).filter((key) => given[key] instanceof Promise);
  if (!promised.length) return renderMarked(vnode, given, { scope, id, scripts });
  // A browser is sent values, so the island waits for its promises, as a part where a Suspense is around it.
  return addHole(render, async (pass) => {
    pass.suspend();
    for (const key of promised) given[key] = await unlessAborted(given[key] as Promise<unknown>, render.signal);
    return settle(renderMarked(vnode, given, { scope, id, scripts, promised }), pass);
  });
}

function renderMarked(
  vnode: InnerVNode,
  given: Props,
  { scope, id, scripts, promised }: { scope: Scope; id: string; scripts: string[]; promised?: string[] },
): string {
  const { render } = scope;
  const { file, name } = (vnode.type as Marks).island!;
  const label = `${render.subject.route}: the island <${name === "default" ? file : name}>`;
  const trigger = triggerOf(vnode.props.client, label);
  const { sent, props, slots, signals } = prepareProps(given, { render, id, label });
  const own: Pick<Render, "mode" | "head" | "dynamicIds"> = {
    mode: "page",
    head: render.islandHead,
    dynamicIds: new Set(),
  };
  const inner: Scope = {
    ...withIds(scope, id),
    context: { ...scope.context, [RENDER_KEY]: provide(Object.assign(Object.create(render), own)) },
    outcomes: {},
    within: "island",
    marksPlaces: false,
  };
  render.hasIslands = true;
  if (!trigger) render.preloads = new Set([...render.preloads ?? [], ...scripts]);

  const unrendered = () => {
    const html = slots.filter((slot) => !slot.rendered).map((slot) => slot.render(inner)).join("");
    return html && `<template data-slots="">${html}</template>`;
  };
  const enclose = (html: string) => {
    for (const dynamicId of own.dynamicIds) render.dynamicIds.add(dynamicId);
    const values: IslandValues = { props: sent.value };
    if (own.dynamicIds.size) values.dynamicIds = [...own.dynamicIds];
    const widgets = Object.keys(inner.outcomes!).length ? checkProps(inner.outcomes!) : undefined;
    values.widgets = widgets?.value;
    const marker: Omit<IslandMarker, "values"> = {
      scripts,
      name,
      key: vnode.key == null ? undefined : `${vnode.key}`,
      id,
      client: trigger,
      slots: slots.length > 0 || undefined,
      signals: signals || undefined,
      promised,
    };
    const encoded = encodeProps({ value: values, rich: sent.rich || !!widgets?.rich });
    return `<!--i${escapeJson(`${JSON.stringify(marker).slice(0, -1)},"values":${encoded}}`)}-->${html}<!--/i-->`;
  };

  const before = render.holes.length;
  const html = renderUnmarked(h(vnode.type as string, withPromises(props, promised)) as InnerVNode, inner);
  if (render.holes.length === before) {
    const whole = html + unrendered();
    return render.holes.length === before
      ? enclose(whole)
      : addHole(render, async (pass) => enclose(await settle(whole, pass)));
  }
  return addHole(render, async (pass) => enclose(await settle(html, pass) + await settle(unrendered(), pass)));
}

function triggerOf(client: unknown, label: string): string | undefined {
  if (client == null || client === "load") return;
  if (typeof client === "string" && /^(idle|visible|print|screen)$|\(.+\)/.test(client)) return client;
  throw new TypeError(
    `${label} has client=${
      JSON.stringify(client)
    }.\nUse "load", "idle", "visible" or a media query such as "(min-width: 50rem)".`,
  );
}

interface Prepared {
  /** The props for the browser, with a stand-in for each signal and slot. */
  sent: CheckedProps<Props>;
  /** The props for the server, which see the same values. */
  props: Props;
  slots: Slot[];
  signals: boolean;
}

function prepareProps(given: Props, { render, id, label }: { render: Render; id: string; label: string }): Prepared {
  const slots: Slot[] = [];
  const originals = new Map<number, unknown>();
  function standIn(value: object): unknown {
    if (isSignal(value)) {
      const known = render.signals ??= new Map();
      if (!known.has(value)) known.set(value, known.size);
      originals.set(known.get(value)!, value);
      return { __signal: known.get(value), value: value.peek() };
    }
    return isValidElement(value) ? { __slot: slots.push(createSlot(value, slots.length, id)) - 1 } : undefined;
  }
  try {
    const sent = checkProps(given, standIn);
    if (!slots.length && !originals.size) return { sent, props: sent.value, slots, signals: false };
    const props = copyProps(sent.value).value;
    replaceStandIns<{ __signal: number }>(props, "__signal", ({ __signal }) => originals.get(__signal));
    replaceStandIns<{ __slot: number }>(props, "__slot", ({ __slot }) => h(SlotElement, { slot: slots[__slot] }));
    return { sent, props, slots, signals: originals.size > 0 };
  } catch (error) {
    if (!(error instanceof UnsendableProp)) throw error;
    throw new TypeError(
      `${label} cannot be sent the prop "${error.path}", because it is ${error.what}.\n` +
        "Define it inside the island, and pass the data that it needs instead.",
    );
  }
}

function createSlot(content: VNode, index: number, islandId: string): Slot {
  return {
    rendered: false,
    render(scope): string {
      this.rendered = true;
      const context = { ...scope.context, [RENDER_KEY]: provide(scope.render) };
      const outer: Scope = { ...withIds(scope, `${islandId}s${index}`), context, outcomes: undefined, within: "slot" };
      return `<!--s${index}-->${renderNode(content, outer)}<!--/s-->`;
    },
  };
}

/**
 * A widget on the server: loads its data, renders it, and keeps its failures from the rest of the page.
 * @module
 */
import { h } from "preact";
import type { InnerVNode } from "../../react/internals.ts";
import type { NextRouter } from "../../page/router/types.ts";
import { createSandbox, runLoad } from "../../page/widgets/sandbox.ts";
import type { WidgetBody } from "../../page/widgets/types.ts";
import type { Outcome } from "../../shared/document/page-data.ts";
import { checkProps, UnsendableProp } from "../../shared/props/codec.ts";
import { guard, hiddenError } from "../render/boundaries.ts";
import { addHole, settle } from "../render/holes.ts";
import { renderNode } from "../render/node.ts";
import { type Provider, ROUTER_KEY, type Scope, takeId, withIds } from "../render/state.ts";
import { widgetFetch } from "./fetch.ts";

function reload(): void {}

/** Renders a widget's body. Loading starts as soon as holes are filled, together with that of its siblings. */
export function renderWidget(vnode: InnerVNode, scope: Scope): string {
  const { render } = scope;
  const { props } = vnode;
  const body = vnode.type as WidgetBody;
  const { definition } = body;
  const id = takeId(scope);
  const outcomes = scope.outcomes ?? (render.mode === "page" ? render.widgets ??= {} : {});
  if (!render.subject.site) return renderNode(definition.fallback && h(definition.fallback, props), scope);
  const began = performance.now();
  const timing = definition.stream ? undefined : (render.timings ??= []).push("") - 1;

  function record(outcome: Outcome, description: string): void {
    outcomes[id] = outcome;
    if (timing === undefined) return;
    const name = (body.widgetName ?? "widget").replace(/[^\w.-]/g, "-");
    render.timings![timing] = `${name};dur=${(performance.now() - began).toFixed(1)};desc="${description}"`;
  }

  function showError(thrown: unknown): string {
    const error = hiddenError(thrown, render.subject);
    render.degraded = true;
    record({ error: error.message }, (thrown as Error | undefined)?.name === "TimeoutError" ? "timeout" : "error");
    const view = definition.error && h(definition.error, { ...props, error, reload });
    return guard(
      scope,
      () => renderNode(view, withIds(scope, id)),
      (worse) => (hiddenError(worse, render.subject), ""),
    );
  }

  function show(data: unknown): string {
    record({ data }, "ok");
    return guard(
      scope,
      () => renderNode(h(definition.component, { ...props, data, reload }), withIds(scope, id)),
      showError,
    );
  }

  if (!definition.load) return show(undefined);
  return addHole(render, async (pass) => {
    if (definition.stream) pass.suspend();
    return settle(await load(body, props, scope).then(show, showError), pass);
  });
}

async function load(
  { definition, widgetName }: WidgetBody,
  props: Record<string, unknown>,
  scope: Scope,
): Promise<unknown> {
  const { subject, signal } = scope.render;
  const { query, asPath } = (scope.context[ROUTER_KEY] as Provider<NextRouter>).props.value;
  const sandbox = createSandbox(query, subject.product, widgetFetch(subject, __SKERRY__.basePath + asPath));
  const controller = new AbortController();
  const abort = () => controller.abort(signal.reason);
  signal.addEventListener("abort", abort);
  try {
    const run = () => runLoad(definition, props, { sandbox, controller });
    const tracer = subject.site?.tracer;
    const data = await (tracer ? tracer.span("widget", widgetName ?? "", run, { "skerry.widget": widgetName }) : run());
    return checkProps({ data }).value.data;
  } catch (error) {
    if (error === controller.signal.reason && !signal.aborted) {
      const message = `${subject.route}: the widget ${widgetName} ran out of time. Raise its timeout, or stream it.`;
      throw Object.assign(new Error(message), { name: "TimeoutError" });
    }
    if (!(error instanceof UnsendableProp)) throw error;
    throw new TypeError(
      `${subject.route}: the widget ${widgetName} cannot send "${error.path}", because it is ${error.what}.\n` +
        "Return plain data from load.",
    );
  } finally {
    signal.removeEventListener("abort", abort);
  }
}

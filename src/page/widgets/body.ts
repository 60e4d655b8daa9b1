/**
 * A widget in the browser: it starts from the server's outcome where there is one, and loads by itself after that.
 * @module
 */
import { type ComponentChildren, h } from "preact";
import { useContext, useEffect, useErrorBoundary, useId, useRef, useState } from "preact/hooks";
import type { Outcome } from "../../shared/document/page-data.ts";
import { RouterContext } from "../rendering/context.ts";
import { openIdScope } from "../../react/internals.ts";
import { live } from "../router/live.ts";
import { createSandbox, runLoad } from "./sandbox.ts";
import type { WidgetDefinition } from "./types.ts";

type Props = Record<string, unknown>;
type Result = { data: unknown } | { error: Error };

// An outcome serves one mount. A widget that takes the same id later has to load.
function takeOutcome(id: string): Result | undefined {
  const { widgets = {} } = live.data;
  const outcome: Outcome | undefined = widgets[id];
  delete widgets[id];
  return outcome && "error" in outcome ? { error: Error(outcome.error) } : outcome;
}

// Props written inline are new objects on every render, and must not cause a load each time.
function isSame(a: unknown, b: unknown, depth = 0): boolean {
  if (Object.is(a, b) || (typeof a == "function" && typeof b == "function")) return true;
  if (a instanceof Date && b instanceof Date) return +a == +b;
  const isData = (value: unknown): value is Props => Array.isArray(value) || value?.constructor == Object;
  if (!isData(a) || !isData(b) || depth > 20) return false;
  return Object.keys({ ...a, ...b }).every((key) => (!depth && key == "children") || isSame(a[key], b[key], depth + 1));
}

/** Renders a widget. `self` is the component that calls this. */
export function useWidget(self: object, definition: WidgetDefinition, props: Props): ComponentChildren {
  const id = useId();
  const query = useContext(RouterContext)?.query ?? {};
  const [result, setResult] = useState(() => takeOutcome(id) ?? (definition.load ? undefined : { data: undefined }));
  const [crash, recover] = useErrorBoundary((error) => console.error(error));
  const latest = useRef<{ props?: Props; controller?: AbortController }>({ props: result && props }).current;
  openIdScope(self, id);

  function reload(): void {
    latest.controller?.abort();
    const controller = latest.controller = new AbortController();
    const settle = (next: Result) => {
      if (latest.controller != controller) return;
      if ("error" in next) console.error(next.error);
      setResult(next);
      recover();
    };
    latest.props = props;
    runLoad(definition, props, { sandbox: createSandbox(query, live.data.product), controller })
      .then((data) => settle({ data }), (error) => settle({ error }));
  }

  useEffect(() => {
    if (isSame(latest.props, props)) return;
    // An island that is kept across a navigation gets the new page's outcome with its new props.
    const outcome = takeOutcome(id);
    if (!outcome) return reload();
    latest.props = props;
    setResult(outcome);
  });
  useEffect(() => () => {
    const { controller } = latest;
    latest.controller = undefined;
    controller?.abort();
  }, []);

  const { component, fallback, error: ErrorView } = definition;
  const error = crash ?? (result && "error" in result && result.error);
  if (error) return ErrorView && h(ErrorView, { ...props, error, reload });
  return result
    ? h(component, { ...props, data: (result as { data: unknown }).data, reload })
    : fallback && h(fallback, props);
}

/**
 * OpenTelemetry spans, with the names and attributes that Next.js gives them. The API keeps its provider in a global
 * that all its copies share, so an app that registers none has no `Tracer`, and pays nothing.
 * @module
 */
import type { Visit } from "./site.ts";

type Attributes = Record<string, string | number | boolean | undefined>;

interface Span {
  setAttributes(attributes: Attributes): void;
  setStatus(status: { code: number; message?: string }): void;
  updateName(name: string): void;
  recordException(error: unknown): void;
  spanContext(): { traceId: string };
  end(): void;
}

interface Context {
  getValue(key: symbol): unknown;
  setValue(key: symbol, value: unknown): Context;
}

interface Provider {
  getTracer(name: string): { startActiveSpan<T>(name: string, options: object, run: (span: Span) => T): T };
  getDelegate?(): Provider;
  forceFlush?(): Promise<void>;
}

/** What `@opentelemetry/api` 1.x has registered. */
interface Registered {
  trace?: Provider;
  context?: { active(): Context; with<T>(context: Context, run: () => T): T };
  propagation?: {
    extract(context: Context, carrier: object, getter: object): Context;
    inject(context: Context, carrier: object, setter: object): void;
  };
}

const API = Symbol.for("opentelemetry.js.api.1");
const ACTIVE_SPAN = Symbol.for("OpenTelemetry Context Key SPAN");
/** In the context of a request, the one that the request arrived in. */
const OUTER = Symbol.for("skerry.outer-context");
const SERVER_KIND = 1;
const ERROR_STATUS = 2;
const NO_TRACE = /^0*$/;

/** For each kind of span, its `next.span_type` and the words before its subject. */
const KINDS = {
  middleware: ["Middleware.execute", "middleware"],
  getServerSideProps: ["Render.getServerSideProps", "getServerSideProps"],
  getStaticProps: ["Render.getStaticProps", "getStaticProps"],
  components: ["NextNodeServer.findPageComponents", "resolve page components"],
  render: ["Render.renderDocument", "render route (pages)"],
  api: ["Node.runHandler", "executing api route (pages)"],
  response: ["NextNodeServer.startResponse", "start response"],
  widget: ["Skerry.widget", "widget"],
  regeneration: ["Skerry.regenerate", "regenerate"],
} as const;

const GETTER = {
  get: (headers: Record<string, string>, name: string) => headers[name],
  keys: (headers: Record<string, string>) => Object.keys(headers),
};

/** The tracer, if a provider has been registered. */
export function findTracer(): Tracer | undefined {
  const registered: Registered | undefined = Reflect.get(globalThis, API);
  return registered?.trace && new Tracer(registered);
}

/** Makes spans through the app's provider. */
export class Tracer {
  readonly #api: Registered;
  readonly #recorded = new WeakSet<object>();
  #provider: Provider;

  constructor(api: Registered) {
    this.#api = api;
    this.#provider = api.trace!;
  }

  /** Answers a visit inside its span, which continues the visitor's trace and lasts until the body has been sent. */
  request(visit: Visit, answer: () => Response | Promise<Response>): Response | Promise<Response> {
    const { context, propagation } = this.#api;
    const { method, url, headers } = visit.request;
    const target = url.slice(url.indexOf("/", "https://".length));
    const attributes = { ...named("BaseServer.handleRequest", method), "http.method": method, "http.target": target };
    const run = () =>
      this.#start(method, { kind: SERVER_KIND, attributes }, async (span) => {
        const { traceId } = span.spanContext();
        if (visit.connection.notes && !NO_TRACE.test(traceId)) visit.connection.notes.traceId = traceId;
        let sending: Promise<void> | undefined;
        visit.onStream = (sent) => sending = sent;
        const response = await answer();
        describe(span, visit, method, response.status);
        this.span("response", "", () => {}, {});
        const end = () => {
          span.end();
          // A worker may be frozen before the provider's own timer is due.
          if (visit.site.host.mayFreeze) return this.flush();
        };
        const ended = sending ? sending.then(end) : end();
        if (ended && visit.site.host.mayFreeze) visit.connection.waitUntil?.(ended);
        return response;
      });
    if (!context || visit.connection.isInner && this.#active()) return run();
    // After an `import()`, Deno leaves the context of that request in place for the ones that follow.
    const outer = context.active().getValue(OUTER) as Context | undefined ?? context.active();
    // Inside a span of the runtime's own instrumentation, the trace is continued already.
    const continued = propagation && !outer.getValue(ACTIVE_SPAN)
      ? propagation.extract(outer, Object.fromEntries(headers), GETTER)
      : outer;
    return context.with(continued.setValue(OUTER, outer), run);
  }

  /** Runs `work` inside a span. Without `attributes`, the subject is a route. */
  span<T>(kind: keyof typeof KINDS, subject: string, work: () => T, attributes?: Attributes): T {
    const [type, words] = KINDS[kind];
    const name = subject && kind !== "components" ? `${words} ${subject}` : words;
    const all = { ...named(type, name), ...attributes ?? { "next.route": subject } };
    return this.#start(name, { attributes: all }, (span) => {
      const fail = (error: unknown): never => {
        this.record(error, span);
        span.end();
        throw error;
      };
      let result: T;
      try {
        result = work();
      } catch (error) {
        return fail(error);
      }
      if (result instanceof Promise) return result.then((value) => (span.end(), value), fail) as T;
      span.end();
      return result;
    });
  }

  /** Marks a span as failed. An error that passes through several is recorded on the innermost. */
  record(error: unknown, span: Span | undefined = this.#active()): void {
    const { name, message } = Object(error) as Partial<Error>;
    if (!span) return;
    span.setStatus({ code: ERROR_STATUS, message });
    if (this.#recorded.has(Object(error))) return;
    this.#recorded.add(Object(error));
    span.recordException(error ?? "undefined");
    span.setAttributes({ "error.type": name });
  }

  /** The names and values that carry the current trace on, such as `traceparent`. */
  carried(): [string, string][] {
    const { context, propagation } = this.#api;
    const pairs: { key: string; value: string }[] = [];
    const set = (_: unknown, key: string, value: string) => pairs.push({ key, value });
    if (context) propagation?.inject(context.active(), pairs, { set });
    return pairs.map(({ key, value }) => [key, value]);
  }

  /** Sends the spans that the provider is still holding. */
  async flush(): Promise<void> {
    const { trace } = this.#api;
    await (trace?.getDelegate?.() ?? trace)?.forceFlush?.().catch(() => {});
  }

  #active(): Span | undefined {
    return this.#api.context?.active().getValue(ACTIVE_SPAN) as Span | undefined;
  }

  #start<T>(name: string, options: object, run: (span: Span) => T): T {
    // An app may take its provider away again, and mostly puts another in its place.
    this.#provider = this.#api.trace ?? this.#provider;
    return this.#provider.getTracer("next.js").startActiveSpan(name, options, run);
  }
}

function named(type: string, name: string): Attributes {
  return { "next.span_category": "nextjs", "next.span_name": name, "next.span_type": type };
}

function describe(span: Span, { route }: Visit, method: string, status: number): void {
  span.setAttributes({ "http.status_code": status, "next.rsc": false });
  if (status >= 500) {
    span.setStatus({ code: ERROR_STATUS });
    span.setAttributes({ "error.type": `${status}` });
  }
  if (!route) return;
  span.setAttributes({ "next.route": route, "http.route": route, "next.span_name": `${method} ${route}` });
  span.updateName(`${method} ${route}`);
}

/** The same bytes, of which `onStream` is told when they have all been read or given up. */
export function followStream(body: ReadableStream, onStream: NonNullable<Visit["onStream"]>): ReadableStream {
  const reader = body.getReader();
  onStream(reader.closed.catch(() => {}));
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await reader.read();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: (reason) => reader.cancel(reason),
  }, { highWaterMark: 0 });
}

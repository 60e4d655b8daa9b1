/**
 * The types of widgets.
 * @module
 */
import type { ComponentType } from "preact";
import type { Query } from "../../shared/routing/query.ts";
import type { ProductInfo } from "../types.ts";

/** What a widget may use of the world. It is the same on the server and in the browser. */
export interface Sandbox {
  /** The page's query and params. A page that will be cached or exported gives only its params. */
  query: Query;
  product?: ProductInfo;
  mode: "server" | "browser";
  /** Takes relative URLs. On the server those stay in the process and carry the visitor's cookies. */
  fetch(input: string | URL | Request, init?: RequestInit): Promise<Response>;
  /** Tells the widgets that listen, in the browser. */
  emit(name: string, detail?: unknown): void;
  /** Listens, in the browser, and returns a function that stops listening. */
  on<Detail = unknown>(name: string, listener: (detail: Detail) => void): () => void;
}

/** What a widget's `load` gets. */
export interface LoadContext<Props> extends Sandbox {
  props: Props;
  /** Aborts on timeout, or when the result is no longer wanted. `fetch` obeys it. */
  signal: AbortSignal;
}

/** The parts of a widget. */
export interface WidgetDefinition<Props = Record<string, unknown>, Data = unknown> {
  /** How long `load` may take, in ms. 3000 by default. */
  timeout?: number;
  /** Sends the page without waiting for this widget. */
  stream?: boolean;
  load?(context: LoadContext<Props>): Data | Promise<Data>;
  component: ComponentType<Props & { data: Data; reload(): void }>;
  /** Shown while there is no data yet. */
  fallback?: ComponentType<Props>;
  /** Shown when `load` or `component` throws, or time runs out. Nothing by default. */
  error?: ComponentType<Props & { error: Error; reload(): void }>;
}

/** The component that loads and shows a widget, with what the server's renderer needs of it. */
export type WidgetBody = ComponentType<Record<string, unknown>> & { definition: WidgetDefinition; widgetName?: string };

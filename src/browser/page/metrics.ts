/**
 * What an `_app` that exports `reportWebVitals` is told: the web vitals, and the times that Next.js adds to them.
 * @module
 */
import { events, live } from "../../page/router/live.ts";
import { type NextWebVitalsMetric, watchWebVitals } from "../../page/web-vitals.ts";

/** A span of the framework's own work, in milliseconds. */
interface Span {
  id: string;
  name: string;
  label: "custom";
  startTime: number;
  value: number;
}

let isReporting = false;

/** Every page's entry calls it before it defines the page, and the first call counts. */
export function reportMetrics(report: (metric: NextWebVitalsMetric | Span) => void): void {
  function tell(name: string, startTime: number, end = performance.now()): void {
    const id = `${Date.now()}-${Math.floor(Math.random() * 1e13)}`;
    report({ id, name: `Next.js-${name}`, label: "custom", startTime, value: end - startTime });
  }
  if (isReporting) return;
  isReporting = true;
  watchWebVitals(report);
  let began = performance.now();
  let loaded = began;
  queueMicrotask(() => live.wake?.().then(() => tell("hydration", began)));
  events.on("routeChangeStart", () => began = performance.now());
  events.on("beforeHistoryChange", () => loaded = performance.now());
  events.on("routeChangeComplete", () => {
    tell("render", loaded);
    tell("route-change-to-render", began, loaded);
  });
}

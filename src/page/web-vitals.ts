/**
 * `next/web-vitals`, and what an `_app` that exports `reportWebVitals` gets.
 * @module
 */
import { useEffect } from "preact/hooks";
import type { Metric } from "web-vitals";

/** One measurement of the page, such as its largest contentful paint. */
export type NextWebVitalsMetric = Metric & { label: "web-vital"; startTime: number };

/** Passes each of the document's web vitals to `report` as it becomes known. */
export async function watchWebVitals(report: (metric: NextWebVitalsMetric) => void): Promise<void> {
  const { onCLS, onFCP, onINP, onLCP, onTTFB } = await import("web-vitals");
  for (const watch of [onCLS, onFCP, onINP, onLCP, onTTFB]) {
    watch((metric: Metric) => report({ ...metric, label: "web-vital", startTime: metric.entries[0]?.startTime ?? 0 }));
  }
}

/** As `watchWebVitals`, from a component. */
export function useReportWebVitals(report: (metric: NextWebVitalsMetric) => void): void {
  useEffect(() => void watchWebVitals(report), [report]);
}

/**
 * Puts a build and a host together as a site, whose `fetch` answers requests.
 * @module
 */
import { setRuntimeConfig } from "../shared/config/runtime-config.ts";
import { serveHandover } from "./legacy/handover.ts";
import { createPipeline, runSteps } from "./pipeline.ts";
import { reportError } from "./report.ts";
import type { Connection, Site } from "./site.ts";
import { findTracer } from "./tracing.ts";
import { createVisit } from "./request/visit.ts";

const UNKNOWN_CONNECTION: Connection = {};

/** Makes a site. It loads none of the app's code, which waits for the first request that needs it. */
export function createSite(parts: Pick<Site, "manifest" | "modules" | "host" | "runtimeConfig">): Site {
  const { manifest, modules, host, runtimeConfig } = parts;
  const steps = createPipeline(manifest);
  if (runtimeConfig) setRuntimeConfig(runtimeConfig);
  // A provider may also come from a module that the runtime was told to load first.
  const mayTrace = !!modules.instrumentation || !!findTracer();
  const site: Site = {
    manifest,
    modules,
    host,
    runtimeConfig,
    tracer: undefined,
    fetch(request, connection = UNKNOWN_CONNECTION) {
      if (connection.handover) return serveHandover(site, request, connection);
      const visit = createVisit(site, request, connection);
      // `register` need not wait for its provider, so that is looked for until it is there.
      const tracer = mayTrace ? site.tracer ??= findTracer() : undefined;
      return tracer ? tracer.request(visit, () => runSteps(steps, visit)) : runSteps(steps, visit);
    },
    report: (error, visit) => reportError(site, error, visit),
  };
  return site;
}

/** Runs the `register` function of the app's `instrumentation` file. Await it before the first request. */
export async function startSite(site: Site): Promise<void> {
  const { register } = await site.modules.instrumentation?.() ?? {};
  if (typeof register === "function") await register();
}

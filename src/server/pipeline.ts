/**
 * The way of a request: one ordered list of steps, from which those that the app does not use are left out.
 * @module
 */
import type { Manifest } from "../shared/formats/manifest.ts";
import { findAmpTwin } from "./legacy/amp-twin.ts";
import { indexIsFrontPage, takesIndex } from "./legacy/front-page.ts";
import { foreseeRewrite } from "./middleware/letter-case.ts";
import { guardWith } from "./middleware/step.ts";
import { serveError } from "./pages/serve.ts";
import { MalformedPath, Refusal } from "./request/limits.ts";
import { detectLocale } from "./request/locales.ts";
import { pickProduct } from "./request/products.ts";
import { readUrl } from "./request/url.ts";
import { responseHeadersOf } from "./request/visit.ts";
import { respondPlainly } from "./response/respond.ts";
import { createRouter, notFound } from "./router.ts";
import { addHeaders, applyRedirects, applyRewrites } from "./rules/steps.ts";
import type { Step, Visit } from "./site.ts";

/** The steps for an app, in order. */
export function createPipeline(manifest: Manifest): Step[] {
  const { rules, products, i18n } = manifest.settings;
  const { middleware } = manifest;
  const router = createRouter(manifest);
  const rewrites = rules.beforeFiles.length + rules.afterFiles.length + rules.fallback.length > 0;
  const steps = [
    readUrl,
    !!manifest.settings.deploymentId && nameDeployment,
    takesIndex(manifest) && indexIsFrontPage,
    Object.values(manifest.pages).some(({ amp }) => amp === "hybrid") && findAmpTwin,
    products.length > 0 && pickProduct(products),
    rules.headers.length > 0 && addHeaders(rules),
    i18n !== null && i18n.localeDetection !== false && detectLocale,
    rules.redirects.length > 0 && applyRedirects(rules),
    middleware !== null && guardWith(middleware, rewrites ? foreseeRewrite(rules, router.serves) : undefined),
    rules.beforeFiles.length > 0 && applyRewrites(rules, "beforeFiles"),
    rules.afterFiles.length > 0 && router.fixed,
    rules.afterFiles.length > 0 && applyRewrites(rules, "afterFiles", router.any),
    router.any,
    rules.fallback.length > 0 && applyRewrites(rules, "fallback", router.any),
  ];
  return steps.filter((step) => step !== false);
}

function nameDeployment(visit: Visit): undefined {
  if (visit.isData) responseHeadersOf(visit).set("x-nextjs-deployment-id", visit.site.manifest.settings.deploymentId);
}

/** Runs steps until one answers, and stays synchronous for as long as they do. It never throws or rejects. */
export function runSteps(steps: Step[], visit: Visit, from = 0): Response | Promise<Response> {
  try {
    for (let i = from; i < steps.length; i++) {
      const outcome = steps[i](visit);
      if (outcome === undefined) continue;
      if (!(outcome instanceof Promise)) return outcome;
      return outcome.then((response) => response ?? runSteps(steps, visit, i + 1), (error) => fail(visit, error));
    }
    return notFound(visit);
  } catch (error) {
    return fail(visit, error);
  }
}

function fail(visit: Visit, error: unknown): Response | Promise<Response> {
  if (error instanceof MalformedPath) {
    visit.locale ??= visit.defaultLocale;
    return serveError(visit, error.status);
  }
  if (error instanceof Refusal) return respondPlainly(visit, error.status, error.message);
  visit.site.report(error, visit);
  return serveError(visit, 500, error);
}

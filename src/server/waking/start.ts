/**
 * Decides, once a page that wakes has been rendered, which scripts its document names.
 * @module
 */
import * as need from "../../shared/document/needs.ts";
import type { PageData } from "../../shared/document/page-data.ts";
import type { PageRoute } from "../../shared/formats/manifest.ts";
import type { Job } from "../pages/job.ts";
import type { Render } from "../render/state.ts";
import { isMisnested } from "./nesting.ts";

/** How a document starts. */
export interface Start {
  /** The root's scripts, the loader's, or none. */
  boot: string[];
  /** Scripts that hydration will wait for, and scripts that will probably follow. */
  preloads: string[];
  prefetches: string[];
  /** The `dynamic()` components that the root rendered outside any boundary. */
  dynamicIds: string[];
  data: NonNullable<PageData["waking"]>;
}

/** A scan costs a tenth of a render, and what it finds is nearly always in the code, not in the data. */
const SCAN_EVERY = 64;
/** Something else on the page may use the router, or may forbid an inline script. */
const FOREIGN = /<script(?![^>]*json)|content-security-policy/i;
const NONE: string[] = [];

const scans = new WeakMap<PageRoute, { renders: number; found: boolean }>();

/** `body` is the HTML of the page, and `rest` that of the document around it. */
export function startOf(job: Job, render: Render, { body, rest }: { body: string; rest: string }): Start {
  const watch = render.watch!;
  const { scripts } = job.page.built;
  if (job.router.isFallback) watch.needs |= need.WAITS;
  const isLively = (watch.needs & need.LIVELY) !== 0;
  if ((!isLively || watch.boundaries) && looksMisnested(job, body)) watch.needs |= need.MISNESTED;
  const { needs, plan, innerDynamicIds } = watch;
  const start: Start = {
    boot: scripts,
    preloads: NONE,
    prefetches: NONE,
    dynamicIds: [...render.dynamicIds].filter((id) => !innerDynamicIds?.has(id) || watch.dynamicIds?.includes(id)),
    data: { needs, asPath: needs & need.ADDRESS ? job.router.asPath : undefined, boundaries: plan.boundaries },
  };
  const scriptsOf = (wanted: need.Needs) =>
    [...watch.boundaries ?? []].flatMap(([id, needs]) => needs & wanted ? plan.boundaries![id].scripts : []);
  const { lazy } = job.site.manifest;
  const wakeUnasked = [
    ...scriptsOf(need.ALWAYS),
    ...render.browserOnlyIds?.flatMap((id) => lazy[id]?.scripts ?? []) ?? [],
  ];
  if (isLively) return { ...start, preloads: scriptsOf(need.WITH_PARENT), prefetches: wakeUnasked };
  start.data.scripts = scripts;
  if (needs & (need.ALWAYS | need.STATE)) start.prefetches = [...scripts, ...wakeUnasked];
  const needsLoader = (needs & ~(need.HEAD | need.IMAGES | need.FIELDS)) !== 0 || render.hasLinks ||
    !!__SKERRY__.i18n ||
    mayHavePolicy(job) ||
    FOREIGN.test(rest) || FOREIGN.test(body);
  start.boot = needsLoader ? job.site.manifest.boot.loader! : NONE;
  return start;
}

function looksMisnested({ page: { built }, visit }: Job, html: string): boolean {
  if (!visit) return isMisnested(html);
  let scan = scans.get(built);
  if (!scan) scans.set(built, scan = { renders: 0, found: false });
  const isDue = ++scan.renders < SCAN_EVERY || scan.renders % SCAN_EVERY === 0;
  return scan.found ||= isDue && isMisnested(html);
}

/** A policy that is not ours knows nothing of our inline script, since Next.js sends none. */
function mayHavePolicy({ site: { manifest }, visit }: Job): boolean {
  return !!manifest.middleware || !!visit?.exchange?.res.hasHeader("content-security-policy") ||
    manifest.settings.rules.headers.some(({ headers }) => headers.some(([name]) => FOREIGN.test(`${name}`)));
}

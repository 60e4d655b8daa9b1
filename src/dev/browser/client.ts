/**
 * The script of every document in development. It holds the app's modules, keeps the page up to date with its source,
 * and shows what goes wrong.
 * @module
 */
import type { DocumentState, SyncAnswer, SyncRequest } from "../protocol.ts";
import type { Exports } from "../registry.ts";
import { listen, post } from "./connection.ts";
import { updateIndicator } from "./indicator.ts";
import { type Core, defineCore, registry, runOutdated, versions } from "./modules.ts";
import { reloadPlainPage } from "./plain-page.ts";
import { addError, clearBrowserErrors, reportThrown, setServerErrors } from "./problems.ts";
import { swapStylesheets } from "./stylesheets.ts";

export { define } from "./modules.ts";

const KEEP_ALIVE_MS = 25_000;

const { dataset } = document.querySelector<HTMLElement>("script[data-dev]")!;
const state: DocumentState = JSON.parse(dataset.dev!);
let core: Core | undefined;
/** A module or a render failed, so what is on screen is no base for an update. */
let isBroken = false;
/** The page's content changed, but the server could not render it. */
let owesContent = false;
/** Why the page does not compile. The overlay stays closed once the visitor has closed it on this. */
let blocker: string | undefined;
let syncing: Promise<void> = Promise.resolve();
let isQueued = false;

/** Entries call this. It runs the module `id`, if there is one, and returns a `then` for its exports. */
export function start(given: Core, id?: string): Promise<Exports>["then"] | undefined {
  if (!core) adopt(core = given);
  if (!id) return;
  const load = () => registry.import(id);
  load().catch(fail);
  return (resolve, reject) => load().then(resolve, reject);
}

function adopt(given: Core): void {
  defineCore(given);
  given.onNavigated(() => {
    if (given.currentRoute() == state.page?.route) return;
    isBroken = owesContent = false;
    clearBrowserErrors();
    updateIndicator({ timings: "" });
    requestSync();
  });
  given.watchRendering({
    failed: fail,
    mismatched: (excerpt) =>
      addError({
        kind: "hydration",
        message: "The browser's first render differs from the server's HTML.\n" +
          "Read the time, random numbers and browser state in an effect, and check that the tags may be nested so. " +
          "Where a difference is meant, give its element suppressHydrationWarning.",
        excerpt,
        frames: [],
      }),
  });
}

function fail(error: unknown): void {
  isBroken = true;
  reportThrown(error);
}

function requestSync(): void {
  if (isQueued) return;
  isQueued = true;
  syncing = syncing.then(async () => {
    isQueued = false;
    updateIndicator({ status: "compiling" });
    const status = await sync().then(() => "ready" as const, () => "offline" as const);
    updateIndicator({ status });
  });
}

function reload(): Promise<never> {
  location.reload();
  return new Promise(() => {});
}

async function sync(): Promise<void> {
  const { session, revision } = state;
  const route = core?.currentRoute() ?? state.page?.route ?? "";
  const ask = (from: number) =>
    post<SyncAnswer>("sync", { session, revision: from, route, modules: versions() } satisfies SyncRequest);
  const answer = await ask(revision);
  if (answer.reload) return reload();
  const blocked = blocker;
  blocker = answer.error && JSON.stringify(answer.error);
  if (answer.error) return setServerErrors([answer.error], blocker != blocked);
  const [previous, page] = [state.page, answer.page];
  if (!previous || !page || route != (core?.currentRoute() ?? route)) return;

  const isEdited = answer.revision > revision;
  const hasCode = !!answer.scripts?.length || !!answer.content;
  const isReshaped = previous.route == page.route && (previous.mode != page.mode || previous.kind != page.kind);
  if (isReshaped || (isBroken && hasCode)) return reload();
  if (hasCode) clearBrowserErrors();
  if (isEdited || blocked || previous.route != page.route || answer.reported?.length) {
    setServerErrors(answer.reported ?? [], false);
  }

  const [removeOldSheets] = await Promise.all([
    isEdited ? swapStylesheets(previous, page) : undefined,
    ...answer.scripts!.map((name) => import(new URL(name, import.meta.url).href)),
  ]);
  Object.assign(state, { revision: answer.revision, page });
  Object.assign((self as { __NEXT_DATA__?: { lazyStyles?: object } }).__NEXT_DATA__?.lazyStyles ?? {}, page.lazyStyles);
  // The same object tells the indicator that what it has learnt about the page still holds.
  if (isEdited || previous.route != page.route) updateIndicator({ page });

  owesContent ||= !!answer.content;
  const isShown = await show(route).catch(async (error) => {
    const { reported } = await ask(answer.revision);
    if (reported?.length) setServerErrors(reported, true);
    else fail(error);
    return true;
  });
  removeOldSheets?.();
  if (!isShown) return reload();
}

// New code and the data that it expects go on screen together.
async function show(route: string): Promise<boolean> {
  if (!core?.currentRoute()) {
    if (owesContent && !await reloadPlainPage(route)) return false;
    owesContent = false;
    return true;
  }
  const commit = owesContent ? await core.fetchContent() : undefined;
  if ((owesContent && !commit) || !await runOutdated()) return false;
  core.replaceComponents(commit);
  owesContent = false;
  return true;
}

addEventListener("error", ({ error }) => error != null && reportThrown(error));
addEventListener("unhandledrejection", ({ reason }) => reportThrown(reason));
// A page that the router fetches brings its widgets' timings in a header.
new PerformanceObserver((list) => {
  for (const { name, serverTiming } of list.getEntries() as PerformanceResourceTiming[]) {
    if (!serverTiming?.length || new URL(name).pathname != location.pathname) continue;
    const entries = serverTiming.map(({ name, duration, description }) =>
      `${name};dur=${duration};desc="${description}"`
    );
    updateIndicator({ timings: entries.join(", ") });
  }
}).observe({ type: "resource" });

// The server drops a page that nobody asks about.
setInterval(() => document.hidden || requestSync(), KEEP_ALIVE_MS);
updateIndicator({ corner: state.indicator, page: state.page, timings: dataset.timings ?? "" });
if (state.error) setServerErrors([state.error], true);
listen({ changed: requestSync, lost: () => updateIndicator({ status: "offline" }) });

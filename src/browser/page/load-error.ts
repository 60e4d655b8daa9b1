/**
 * Shows the app's `_error` when the first page's code throws as it loads. An entry imports this before the app's code.
 * @module
 */
import { live } from "../../page/router/live.ts";
import { loadNavigation, startRouter } from "../router/start.ts";

/** A module that throws is reported at once. Whatever comes later is another's error. */
const REPORTED_MS = 100;

async function showError(error: unknown): Promise<void> {
  // Only a page whose code has not run has no data yet, or still has its changes recorded.
  if (live.data && !live.changes) return;
  live.changes?.observer.disconnect();
  live.changes = live.wake = undefined;
  startRouter();
  (await (await loadNavigation()).loadErrorPage(error, live.place))();
}

const listening = new AbortController();
const options = { signal: listening.signal };
// Counted from when the modules have run, however long they take.
setTimeout(() => setTimeout(() => listening.abort(), REPORTED_MS));
// If the error page fails too, the server's HTML stays.
addEventListener("error", ({ error }) => showError(error).catch(() => {}), options);
addEventListener("unhandledrejection", ({ reason }) => showError(reason).catch(() => {}), options);

/**
 * The errors that stand against the open page.
 * @module
 */
import type { ShownError } from "../protocol.ts";
import { post } from "./connection.ts";
import { updateIndicator } from "./indicator.ts";
import { showOverlay } from "./overlay.ts";

const MOST_ERRORS = 20;

let fromServer: ShownError[] = [];
let fromBrowser: ShownError[] = [];
/** Goes up when errors are cleared, so that one which was still being located is not shown after its fix. */
let epoch = 0;
const seen = new WeakSet<object>();

function draw(open: boolean): void {
  const errors = [...fromServer, ...fromBrowser];
  showOverlay(errors, open);
  updateIndicator({ errors: errors.length, showErrors: () => showOverlay(errors, true) });
}

/** Replaces the server's errors. Without `open` they are only counted, as when the page has dealt with them. */
export function setServerErrors(errors: ShownError[], open: boolean): void {
  fromServer = errors;
  draw(open);
}

/** Forgets the errors of code that has been replaced. */
export function clearBrowserErrors(): void {
  epoch++;
  fromBrowser = [];
  draw(false);
}

/** Shows an error that was met in this browser, unless it is shown already. */
export function addError(error: ShownError): void {
  const isSame = ({ message, place }: ShownError) => message == error.message && place == error.place;
  if (fromBrowser.length >= MOST_ERRORS || fromBrowser.some(isSame)) return;
  fromBrowser.push(error);
  draw(true);
}

/** Asks the server where in the source something was thrown, and shows it. */
export async function reportThrown(thrown: unknown): Promise<void> {
  if (seen.has(thrown as object) || fromBrowser.length >= MOST_ERRORS) return;
  if (thrown instanceof Object) seen.add(thrown);
  const { name = "Error", message = String(thrown), stack = "" }: Partial<Error> = Object(thrown);
  const began = epoch;
  const error = await post<ShownError>("error", { name, message, stack })
    .catch((): ShownError => ({ kind: "browser", name, message, frames: [] }));
  if (began == epoch) addError(error);
}

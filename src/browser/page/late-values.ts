/**
 * Promise props in the browser: they settle as their values arrive, in the document or in a data response.
 * @module
 */
import { HEARTBEAT_MS, type PendingMarker } from "../../shared/document/apply-part.ts";
import type { DataResponse, LateValue, Outcome, PageData } from "../../shared/document/page-data.ts";
import { readPieces } from "../read-stream.ts";
import { decode } from "../rich-props.ts";

interface Receiver {
  receive(late: LateValue): void;
  /** Rejects what is still pending. */
  close(): void;
}

/** Puts a promise in each named prop. */
function expect(props: Record<string, unknown>, keys: string[], widgets: Record<string, Outcome> = {}): Receiver {
  const waiting = new Map<string, (late: LateValue) => void>();
  for (const key of keys) {
    const promise: Promise<unknown> = props[key] = new Promise((resolve, reject) => {
      waiting.set(key, ({ value, error }) => {
        const reason = error === undefined ? undefined : Error(error);
        // With these fields `use` reads the result without suspending first.
        Object.assign(promise, { status: reason ? "rejected" : "fulfilled", value, reason });
        if (reason) reject(reason);
        else resolve(value);
      });
    });
    promise.catch(() => {});
  }
  return {
    receive(encoded): void {
      const late = decode(encoded);
      if (waiting.has(late.key)) waiting.get(late.key)!(late);
      else widgets[late.key.slice("w:".length)] = late.value as Outcome;
      waiting.delete(late.key);
    },
    close(): void {
      for (const [key, settle] of waiting) settle({ key, error: "The connection ended before this value arrived." });
    },
  };
}

/** Follows the values that the open document's inline scripts announce. */
export function followDocument(data: PageData): void {
  const { receive, close } = expect(
    data.props!.pageProps as Record<string, unknown>,
    data.streamed!,
    data.widgets ??= {},
  );
  const host = self as { __skerryValues?: string[] | { push(json: string): void } };
  const push = (json: string) => receive(JSON.parse(json));
  data.values?.forEach(receive);
  (host.__skerryValues as string[] | undefined)?.forEach(push);
  host.__skerryValues = { push };

  let last = document.body.lastChild;
  const watchdog = setInterval(() => last == (last = document.body.lastChild) && end(), 3 * HEARTBEAT_MS);

  function end(): void {
    clearInterval(watchdog);
    close();
    // A part that never came is rendered here instead, where the rejection reaches a boundary.
    for (const marker of document.querySelectorAll<PendingMarker>("template[id^=part-]")) {
      marker.setAttribute("data-failed", "");
      marker.wake?.();
    }
  }
  if (document.readyState == "loading") document.addEventListener("readystatechange", end, { once: true });
  else end();
}

/** Returns the props as soon as the first line is in, and settles their promises from the lines that follow. */
export async function readStreamedData(response: Response): Promise<DataResponse> {
  const lines = readPieces(response, "\n");
  const { __streamed, ...data } = decode<DataResponse>(JSON.parse((await lines.next()).value!));
  const { receive, close } = expect(data.pageProps!, __streamed!);
  (async () => {
    for await (const line of lines) receive(JSON.parse(line));
  })().then(close, close);
  return data;
}

/**
 * Signals among islands' props. Only a page that has some loads this.
 * @module
 */
import { type Signal, signal } from "@preact/signals";
import { events } from "../../page/router/live.ts";
import { replaceStandIns } from "../../shared/props/stand-ins.ts";

const signals = new Map<number, Signal>();

// Each response numbers its signals from zero.
events.on("beforeHistoryChange", (_url, { shallow }) => shallow || signals.clear());

/** Makes stand-ins with one number into one signal, across all the islands of the page. */
export function reviveSignals(props: object): void {
  replaceStandIns<{ __signal: number; value: unknown }>(props, "__signal", ({ __signal: id, value }) => {
    if (!signals.has(id)) signals.set(id, signal(value));
    return signals.get(id);
  });
}

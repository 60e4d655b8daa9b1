/**
 * Gives a widget the name of its file. The compiler adds the call to each file in `widgets/`.
 * @module
 */
import type { Marks } from "../../react/roles.ts";
import type { WidgetBody } from "./types.ts";

/** Does nothing for a file whose default export is no widget. */
export function markWidget(exports: { default?: { body?: WidgetBody & Marks } }, file: string, name: string): void {
  const body = exports.default?.body;
  if (!body?.definition) return;
  body.widgetName = name;
  body.island = { file, name: "default", of: body };
}

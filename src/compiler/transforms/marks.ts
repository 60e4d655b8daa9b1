/**
 * Makes island and widget files mark their exports as they load.
 * @module
 */
import { ownFile } from "../paths.ts";
import type { SourceModule } from "./module.ts";

/** Appends the call, if the file is an island or a widget. */
export function markExports({ project: { files }, file, name, edit, side }: SourceModule): void {
  const widget = side === "server" && Object.keys(files.widgets).find((key) => files.widgets[key] === file);
  const [mark, from] = files.islands.includes(file)
    ? ["markIslands", "page/islands.ts"]
    : widget
    ? ["markWidget", "page/widgets/mark.ts"]
    : [];
  if (!from) return;
  const text = JSON.stringify;
  edit.append(`
import * as __exports from ${text(file)};
import { ${mark} as __mark } from ${text(ownFile(from))};
__mark(__exports, ${text(name)}${widget ? `, ${text(widget)}` : ""});`);
}

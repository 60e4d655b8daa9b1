/**
 * Makes island and widget files mark their exports as they load.
 * @module
 */
import type { Program } from "oxc-parser";
import { ownFile } from "../../base/paths.ts";
import type { SourceModule } from "../module.ts";
import { declaredNames } from "../scope.ts";
import { nameIn } from "../walk.ts";

const text = JSON.stringify;

/** Appends the call, if the file is an island or a widget. */
export function markExports({ project: { files }, file, name, edit, side, program }: SourceModule): void {
  const widget = side === "server" && Object.keys(files.widgets).find((key) => files.widgets[key] === file);
  const isIsland = files.islands.includes(file);
  if (!isIsland && !widget) return;
  const [mark, from] = isIsland ? ["markIslands", "page/rendering/islands.ts"] : ["markWidget", "page/widgets/mark.ts"];
  // Naming each export spares browsers the code that builds a namespace object.
  const names = side === "browser" && exportedValues(program);
  const clause = names ? `{ ${names.map((key, index) => `${key} as __self${index}`)} }` : "* as __self";
  const exports = names ? `{ ${names.map((key, index) => `${key}: __self${index}`)} }` : "__self";
  edit.append(`
import { ${mark} as __mark } from ${text(ownFile(from))};
import ${clause} from ${text(file)};
__mark(${exports}, ${text(name)}${widget ? `, ${text(widget)}` : ""});`);
}

/** The names of the exports that are no types, unless only the bundler can tell them. */
function exportedValues({ body }: Program): string[] | undefined {
  if (
    body.some((node) => node.type === "ExportAllDeclaration" || (node.type === "ExportNamedDeclaration" && node.source))
  ) return;
  const values = body.flatMap(declaredNames);
  return body.flatMap((statement) => {
    if (statement.type === "ExportDefaultDeclaration") return "default";
    if (statement.type !== "ExportNamedDeclaration" || statement.exportKind === "type") return [];
    const listed = statement.specifiers.filter(({ local, exportKind }) =>
      exportKind !== "type" && values.includes(nameIn(local)!)
    );
    return [...declaredNames(statement), ...listed.map(({ exported }) => nameIn(exported)!)];
  });
}

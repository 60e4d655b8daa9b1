/**
 * The strings of JSX attributes that span lines, which Babel and older releases of SWC join with a space.
 * @module
 */
import type { Rewriting } from "../../source/module.ts";
import { walk } from "../../source/walk.ts";

/** Puts each on one line, by the rule of the compiler that Next.js would use. */
export function foldAttributeLines(module: Rewriting): void {
  const { config, babel } = module.project;
  const lineBreak = config.traits.compilesWithBabel || babel ? /\n\s+/g : /[\n\r\t] */g;
  walk(module.program, (node) => {
    if (node.type !== "JSXAttribute" || node.value?.type !== "Literal") return;
    const { start, end } = node.value;
    const text = module.source.slice(start, end);
    const folded = text.replace(lineBreak, " ");
    if (folded === text) return;
    // The breaks that are gone follow the string, so that later lines keep their numbers.
    const gone = text.split("\n").length - folded.split("\n").length;
    module.edit.update(start, end, folded + "\n".repeat(gone));
  });
}

/**
 * esbuild makes no CommonJS of a module that awaits at its top level. Ours runs in an async function, so the keyword is
 * hidden from esbuild and put back afterwards.
 * @module
 */
import MagicString from "magic-string";
import { parseModule } from "../../compiler/source/parse.ts";
import { walk } from "../../compiler/source/walk.ts";

/** Disguises each `await` outside a function. Lines stay in place. */
export function hideAwaits(file: string, source: string): string {
  const edit = new MagicString(source);
  walk(parseModule(file, file, source).program, (node) => {
    if (/Function(Declaration|Expression)$/.test(node.type)) return false;
    if (node.type === "AwaitExpression") {
      edit.update(node.start, node.start + "await".length, "__awaited(__await(").appendLeft(node.end, "))");
    } else if (node.type === "ForOfStatement" && node.await) {
      edit.update(node.start, source.indexOf("(", node.start), "__forAwait: for ");
    }
  });
  return edit.toString();
}

/** Undoes `hideAwaits` in compiled code. */
export function showAwaits(code: string): string {
  return code.replace(
    /\b__awaited\(\s*__await\(/g,
    (text) => text.replace("__awaited", "").replace("__await", "await "),
  )
    .replace(/\b__forAwait\d*:(\s*)for /g, "$1for await ");
}

/**
 * Compiles Stylus with the app's own compiler.
 * @module
 */
import { dirname } from "node:path";
import { loadTool, optionsFrom, type StyleSource, toolProblem } from "./source.ts";

interface Renderer {
  define(name: string, value: unknown): Renderer;
  render(): string;
}

interface Import {
  path: { first: { string?: string; filename?: string } };
}

interface Stylus {
  (text: string, options: object): Renderer;
  resolver(options: object): unknown;
  Evaluator: new () => { visitImport(node: Import): unknown };
}

/** Compiles a `.styl` file to CSS whose URLs are relative to that file. */
export async function compileStylus(source: StyleSource): Promise<string> {
  const { project, resolver, file, text } = source;
  const stylus = await loadTool<Stylus>(source, "stylus");
  const { stylusOptions, ...given } = optionsFrom(project, "stylusOptions", "stylusLoaderOptions");
  const { import: imports, ...options }: Record<string, unknown> = { ...given, ...stylusOptions as object };
  const imported: { path: string }[] = [];

  class PackageEvaluator extends stylus.Evaluator {
    override visitImport(node: Import): unknown {
      const { first } = node.path;
      if (first.string && !first.string.endsWith(".css")) {
        first.string = resolver.find(first.string, dirname(first.filename ?? file), "stylus") ?? first.string;
      }
      return super.visitImport(node);
    }
  }

  try {
    const all = { imports, ...options, filename: file, cache: false, Evaluator: PackageEvaluator, _imports: imported };
    return stylus(text, all).define("url", stylus.resolver({ nocheck: true })).render();
  } catch (error) {
    // The message is "file:line:column", a code frame, an empty line and then the cause.
    const { message } = error as Error;
    const [, where, line, column, reason = message] = /^(.*):(\d+):(\d+)\n[^]*?\n\n(.*)/.exec(message) ?? [];
    throw toolProblem(source, reason, { file: where, line: Number(line) || undefined, column: Number(column) || 1 });
  } finally {
    for (const { path } of imported) source.dependencies.add(path);
  }
}

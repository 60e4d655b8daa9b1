/**
 * Compiles Less with the app's own compiler.
 * @module
 */
import { loadTool, optionsFrom, type StyleSource, toolProblem } from "./source.ts";

interface FileManager {
  loadFile(request: string, folder: string, ...rest: unknown[]): Promise<unknown>;
}

interface Less {
  FileManager: new () => FileManager;
  render(text: string, options: object): Promise<{ css: string; imports: string[] }>;
}

/** Compiles a `.less` file to CSS whose URLs are relative to that file. */
export async function compileLess(source: StyleSource): Promise<string> {
  const { project, resolver, file, text } = source;
  const less = await loadTool<Less>(source, "less");
  const { lessOptions, additionalData, ...given } = optionsFrom(project, "lessOptions", "lessLoaderOptions");
  const options: Record<string, unknown> = { ...given, ...lessOptions as object };

  class PackageFiles extends less.FileManager {
    override loadFile(request: string, folder: string, ...rest: unknown[]): Promise<unknown> {
      return super.loadFile(resolver.find(request, folder, "less") ?? request, folder, ...rest);
    }
  }
  const packages = {
    install: (_: Less, plugins: { addFileManager(manager: FileManager): void }) =>
      plugins.addFileManager(new PackageFiles()),
  };

  try {
    // Less evaluates variables lazily, and on the same line the prefix leaves line numbers as they are.
    const prefix = typeof additionalData === "string" ? `${additionalData.replaceAll("\n", " ")} ` : "";
    const { css, imports } = await less.render(prefix + text, {
      relativeUrls: true,
      ...options,
      filename: file,
      plugins: [...options.plugins as unknown[] ?? [], packages],
    });
    for (const path of imports) source.dependencies.add(path);
    return css;
  } catch (error) {
    const { message, filename, line, column = 0 } = error as Error & Partial<Record<"line" | "column", number>> & {
      filename?: string;
    };
    throw toolProblem(source, message, filename ? { file: filename, line, column: column + 1 } : {});
  }
}

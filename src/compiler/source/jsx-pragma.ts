/**
 * Tells esbuild how to compile one file's JSX.
 * @module
 */
import type { Project } from "../project/project.ts";

/** Whether a file names its own JSX function or library. */
export function hasJsxPragma(source: string): boolean {
  return /@jsx(ImportSource)?\s/.test(source);
}

/** A comment for the file's end. As in Next.js, JSX needs no import of React, whatever tsconfig.json says. */
export function jsxPragma({ jsxImportSource }: Project, source: string): string {
  if (source.includes("@jsxRuntime")) return "";
  const library = jsxImportSource && !hasJsxPragma(source) ? ` @jsxImportSource ${jsxImportSource}` : "";
  return `\n/* @jsxRuntime ${/@jsx\s/.test(source) ? "classic" : "automatic"}${library} */`;
}

/**
 * Legacy decorators where esbuild has none: in JavaScript files, and with the metadata of their types, which TypeORM and
 * containers such as tsyringe read. The app's own TypeScript compiles such a file.
 * @module
 */
import { parse } from "jsonc-parser";
import { findTool, loadModule } from "../base/tools.ts";
import type { Project } from "../project/project.ts";
import { readTsconfig } from "../project/tsconfig.ts";

interface TypeScript {
  transpileModule?(source: string, options: object): { outputText: string };
}

/** A line that starts with a decorator, and not with a rule of CSS in a template. */
export const HAS_DECORATOR =
  /^[ \t]*(export\s+(default\s+)?)?@(?!media|keyframes|import|font-face|supports|layer|container|apply)[\w$]/m;

/** The file with its decorators compiled, if tsconfig.json asks for what esbuild cannot do. JSX stays. */
export async function compileDecorators(project: Project, file: string, source: string): Promise<string> {
  const { experimentalDecorators, emitDecoratorMetadata, useDefineForClassFields = false } =
    parse(readTsconfig(project))?.compilerOptions ?? {};
  const isTyped = /\.[cm]?tsx?$/.test(file);
  if (!experimentalDecorators || isTyped && !emitDecoratorMetadata) return source;
  const entry = findTool("typescript", project.root);
  const { transpileModule } = entry ? await loadModule<TypeScript>(entry) : {};
  if (!transpileModule) {
    project.warn(
      `${project.nameOf(file)}: its decorators need TypeScript's own compiler to work as the config asks.\n` +
        "Run: npm install --save-dev typescript@5",
    );
    return source;
  }
  const compilerOptions = {
    ...{ experimentalDecorators, emitDecoratorMetadata, useDefineForClassFields, verbatimModuleSyntax: !isTyped },
    ...{ target: "es2022", module: "esnext", jsx: "preserve" },
  };
  return transpileModule(source, { compilerOptions, fileName: isTyped ? file : `${file}.tsx` }).outputText;
}

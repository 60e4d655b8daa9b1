/**
 * Stands in for Next's own compiling loader where another loader comes after it, and expects plain JavaScript.
 * @module
 */
import { transform, type TransformFailure } from "esbuild";
import MagicString from "magic-string";
import { Problem } from "../../base/problem.ts";
import { readTsconfig } from "../../project/tsconfig.ts";
import { jsxPragma } from "../../source/jsx-pragma.ts";
import { languageOf, parseModule } from "../../source/parse.ts";
import { styledJsx } from "../../styles/styled-jsx.ts";
import type { LoaderJob } from "./loader-context.ts";

/** The file without JSX and types. What needs to see those runs first, and our other edits follow the loaders. */
export async function compileForLoaders({ project, side, file }: LoaderJob, given: string): Promise<string> {
  const name = project.nameOf(file);
  const source = await project.babel?.(file, given) ?? given;
  const module = { ...parseModule(file, name, source), project, side, edit: new MagicString(source) };
  if (/<style\s[^>]*\bjsx\b/.test(source)) styledJsx(module);
  const options = {
    loader: languageOf(file),
    jsx: "automatic",
    tsconfigRaw: readTsconfig(project) || undefined,
  } as const;
  const { code } = await transform(module.edit.toString() + jsxPragma(project, source), {
    ...options,
    target: "es2022",
  })
    .catch(({ errors, message }: TransformFailure) => {
      throw new Problem(errors?.[0]?.text ?? message, { file: name });
    });
  return code;
}

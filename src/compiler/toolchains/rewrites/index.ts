/**
 * Rewrites what webpack, Babel or the compiler of Next.js gave a meaning to as plain code. It happens before our own
 * transforms and the choice of hydrate modes, which then see what really runs. Lines stay where they were.
 * @module
 */
import MagicString from "magic-string";
import type { Side } from "../../base/side.ts";
import type { Project } from "../../project/project.ts";
import type { ParsedModule, Rewriting } from "../../source/module.ts";

type Rewrite = (module: Rewriting) => void;

const WEBPACK_SYNTAX =
  /\brequire\.(context|ensure|resolveWeak)\b|\b(import|require)\s*\(\s*(\/[*/]|`[^`]*\$\{|["'][^"']*["']\s*\+)|\bmodule\.hot\b|__non_webpack_require__/;

/** The rewrites that a file's text calls for. Each is loaded only then. */
function rewritesFor(project: Project, { source, file }: ParsedModule, side: Side): Promise<Rewrite>[] {
  const { raw, traits } = project.config;
  const { styledComponents, emotion, removeConsole, reactRemoveProperties } = raw.compiler ?? {};
  const webpack = project.webpack?.[side];
  const mayLackReact = traits.suppliesReact && /\bReact\b/.test(source) &&
    !/\bimport\s+(\*\s*as\s+)?React\b/.test(source);
  const startsApp = !!webpack?.entries.length && file.startsWith(project.files.folder);
  return [
    WEBPACK_SYNTAX.test(source) && import("./contexts.ts").then((module) => module.expandContexts),
    (mayLackReact || startsApp || Object.keys(webpack?.provided ?? {}).some((name) => source.includes(name))) &&
    import("./provided.ts").then((module) => module.provideGlobals),
    traits.hasFirstPageApi && import("../legacy/first-version.ts").then((module) => module.adaptFirstVersion),
    traits.foldsAttributeLines && /\w=(?:"[^"\n]*|'[^'\n]*)\n/.test(source) &&
    import("./attributes.ts").then((module) => module.foldAttributeLines),
    styledComponents && /styled|\bcss=/.test(source) &&
    import("./css-in-js.ts").then((module) => module.nameStyledComponents),
    emotion && source.includes("@emotion/styled") && import("./css-in-js.ts").then((module) => module.nameEmotion),
    removeConsole && source.includes("console") && import("./removals.ts").then((module) => module.removeConsole),
    reactRemoveProperties && import("./removals.ts").then((module) => module.removeProperties),
    (raw.modularizeImports || (!traits.importsWholeLodash && /\}\s*from\s*["']lodash["']/.test(source))) &&
    import("./modularize.ts").then((module) => module.modularizeImports),
  ].filter((loading) => !!loading);
}

/** The module after every rewrite. Each works on a parse of its own, so their edits cannot collide. */
export async function rewriteModule(
  parsed: ParsedModule,
  job: { project: Project; side: Side; folders: string[]; parse(source: string): ParsedModule },
): Promise<ParsedModule> {
  const { project, side, folders, parse } = job;
  for (const rewrite of await Promise.all(rewritesFor(project, parsed, side))) {
    const edit = new MagicString(parsed.source);
    rewrite({ ...parsed, project, side, edit, folders });
    if (edit.hasChanged()) parsed = parse(edit.toString());
  }
  return parsed;
}

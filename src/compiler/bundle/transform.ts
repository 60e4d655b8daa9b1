/**
 * The source edits, in order. Each runs only on a file whose text suggests that it has work to do.
 * @module
 */
import MagicString from "magic-string";
import type { Node } from "oxc-parser";
import type { Side } from "../base/side.ts";
import { hasOwnJsxRuntime } from "../project/tsconfig.ts";
import { renameAssertions } from "../source/edits/assertions.ts";
import { answerAsEdge, ASKS_FOR_EDGE } from "../source/edits/edge.ts";
import { foldTypeofWindow, oneElementMark } from "../source/edits/environment.ts";
import { lazyImports } from "../source/edits/lazy-imports.ts";
import { markExports } from "../source/edits/marks.ts";
import { addReactExtras } from "../source/edits/react-extras.ts";
import { cutNodes, serverOnlyNodes, tidyImports } from "../source/edits/strip.ts";
import { compileTemplates } from "../source/edits/templates.ts";
import { dropTypeImports } from "../source/edits/type-imports.ts";
import { hasJsxPragma, jsxPragma } from "../source/jsx-pragma.ts";
import type { ParsedModule, SourceModule } from "../source/module.ts";
import { unreadableConfig } from "../source/page-config.ts";
import type { Compilation } from "./compilation.ts";
import { narrowImports } from "./plugins/barrels.ts";

/** Returns the file's code for one side. It may still hold JSX and TypeScript. */
export async function transformModule(
  compilation: Compilation,
  parsed: ParsedModule,
  side: Side,
): Promise<string> {
  const { project, styles } = compilation;
  const { source } = parsed;
  const module: SourceModule = { ...parsed, project, side, edit: new MagicString(source) };
  const cut = side === "browser" ? serverOnlyNodes(parsed, project) : new Set<Node>();
  const hasStyledJsx = /<style\s[^>]*\bjsx\b|styled-jsx\/(css|macro)/.test(source);
  const hasFonts = /(next|skerry)\/font\//.test(source);
  const hasPragma = hasJsxPragma(source);

  if (side === "server" && /\bconfig\b/.test(source) && Object.values(project.files.pages).includes(parsed.file)) {
    const warning = unreadableConfig(parsed);
    if (warning) project.warn(warning);
  }
  if (/typeof\s*\(?\s*window\b/.test(source)) foldTypeofWindow(module, cut);
  if (side === "server" && ASKS_FOR_EDGE.test(source)) answerAsEdge(module);
  if (/["']react\.(transitional\.)?element/.test(source)) oneElementMark(module, cut);
  if (/\bassert\s*\{/.test(source)) renameAssertions(module);
  if (hasFonts) await (await import("../assets/fonts/calls.ts")).fontTransform(styles)(module);
  if (hasStyledJsx) await (await import("../styles/styled-jsx.ts")).styledJsx(module);
  if (source.includes("import.meta.url")) await (await import("./file-urls.ts")).fileUrls(compilation, module, cut);
  if (/\bimport\s*\(/.test(source)) lazyImports(module, cut);
  if (side === "server" && !hasStyledJsx && !hasPragma && !hasOwnJsxRuntime(project)) compileTemplates(module);
  if (!hasFonts && !hasStyledJsx) tidyImports(module, cut);
  narrowImports(module, cut);
  cutNodes(module, cut);
  dropTypeImports(module);
  markExports(module);
  if (side === "browser") addReactExtras(module);

  const code = module.edit.toString();
  const runtime = jsxPragma(project, source);
  // Our own edits keep lines in place. A map would also put the code that was cut into a production build's maps.
  const mapped = project.dev || (side === "server" && (hasStyledJsx || hasFonts));
  if (!mapped || code === source) return code + runtime;
  const map = module.edit.generateMap({ source: parsed.file, hires: "boundary", includeContent: project.dev });
  return `${code}${runtime}\n//# sourceMappingURL=${map.toUrl()}`;
}

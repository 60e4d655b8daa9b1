/**
 * An icon pack's index names thousands of files, and esbuild would read them all to keep a few. So an import from one
 * is pointed at a module that has only the names which it asks for.
 * @module
 */
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Plugin } from "esbuild";
import type { Node } from "oxc-parser";
import { findInstalled } from "../../base/installed.ts";
import { quote } from "../../base/paths.ts";
import type { Project } from "../../project/project.ts";
import { replaceRange, type SourceModule } from "../../source/module.ts";
import { nameIn } from "../../source/walk.ts";

/** Packs whose index does nothing but export. */
export const ICON_PACKS =
  /lucide-react|@tabler\/icons-react|@mui\/icons-material|@material-ui\/icons|react-feather|react-bootstrap-icons/;

const NAMESPACE = "icons";
const IS_PACK = new RegExp(`^(${ICON_PACKS.source})$`);
const RE_EXPORT = /export\s*\{([^}]*)\}\s*from\s*["'](\.[^"']+)["']/g;

/** Rewrites each import of names from a pack to `icons:<pack>?<names>`. */
export function narrowIconImports(module: SourceModule, cut: Set<Node>): void {
  for (const statement of module.program.body) {
    if (statement.type !== "ImportDeclaration" || !IS_PACK.test(statement.source.value)) continue;
    const { source, specifiers } = statement;
    const names = specifiers.map((item) => item.type === "ImportSpecifier" && !cut.has(item) && nameIn(item.imported));
    // A default or a namespace import needs the whole pack, and the cut of server code edits its own imports.
    if (
      cut.has(statement) || !names.every((name) => name && name !== "default") ||
      !findInstalled(source.value, dirname(module.file))
    ) continue;
    replaceRange(module, source, quote(`${NAMESPACE}:${source.value}?${names}`));
  }
}

/** A specifier as it was before `narrowIconImports`. */
export function asWritten(specifier: string): string {
  return specifier.replace(/^icons:(.*)\?.*/, "$1");
}

/** Supplies the modules that `narrowIconImports` names. */
export function iconPacksPlugin({ nameOf }: Project): Plugin {
  const indexes = new Map<string, Index>();
  return {
    name: "icon-packs",
    setup(build): void {
      build.onResolve({ filter: /^icons:/ }, async ({ path, resolveDir, kind }) => {
        const [pack, names] = path.slice(NAMESPACE.length + 1).split("?");
        const { path: file, external, namespace } = await build.resolve(pack, { resolveDir, kind });
        const isFile = namespace === "file" && !external;
        if (!indexes.has(file)) indexes.set(file, readIndex(file, isFile ? readFileSync(file, "utf8") : ""));
        const { lines, mayHave } = indexes.get(file)!;
        // A name that the pack cannot have is a type's.
        const contents = names.split(",")
          .map((name) => lines.get(name) ?? (mayHave(name) ? `export * from ${quote(pack)};` : "")).join("\n");
        return {
          path: `${isFile ? nameOf(file) : pack}?${names}`,
          namespace: NAMESPACE,
          pluginData: { contents, resolveDir },
        };
      });
      build.onLoad({ filter: /./, namespace: NAMESPACE }, ({ pluginData }) => pluginData);
    },
  };
}

interface Index {
  /** For each name that comes straight from another file, the line that exports it alone. */
  lines: Map<string, string>;
  mayHave(name: string): boolean;
}

function readIndex(file: string, source: string): Index {
  const lines = new Map<string, string>();
  const rest = source.replace(RE_EXPORT, (_, list: string, from: string) => {
    const path = quote(join(dirname(file), from));
    for (const item of list.split(",")) lines.set(item.trim().split(/\s+/).at(-1)!, `export { ${item} } from ${path};`);
    return "";
  });
  return { lines, mayHave: (name) => !lines.size || /export\s*\*/.test(rest) || rest.includes(name) };
}

/**
 * Points an import from a package's index at a module that has only the names which it asks for. esbuild would read
 * every file that the index names, and would give each page whatever any page takes from it. Like webpack, this passes
 * over an index only if its package says that it has no side effects.
 * @module
 */
import { dirname } from "node:path";
import type { OnResolveArgs, Plugin, PluginBuild } from "esbuild";
import type { ImportDeclaration, Node } from "oxc-parser";
import { describePackage, findInstalled, packageNameIn, packageOf } from "../../base/installed.ts";
import { quote } from "../../base/paths.ts";
import { mayHaveEffects } from "../../base/side-effects.ts";
import type { Project } from "../../project/project.ts";
import { replaceRange, type SourceModule } from "../../source/module.ts";
import { nameIn } from "../../source/walk.ts";
import { Indexes, Readings } from "../indexes.ts";

const NAMESPACE = "barrel";
/** What the name of such a module starts with, in a specifier and in a graph. */
export const NARROWED = `${NAMESPACE}:`;
/** We supply these ourselves. */
const OURS = /^(react|react-dom|next|preact|skerry|styled-jsx|@preact\/signals)$/;

interface Request {
  pack: string;
  names: string[];
  /** The package's index, unless that is left out of the bundle. */
  file?: string;
  resolveDir: string;
}

const readings = new WeakMap<Project, Readings>();
const declared = new Map<string, boolean>();

function isListed({ config }: Project, name: string | undefined): boolean {
  return !!config.raw.experimental?.optimizePackageImports?.some((one: string) => packageNameIn(one) === name);
}

function mayHaveIndex(project: Project, specifier: string, from: string): boolean {
  const name = packageNameIn(specifier);
  if (!name || OURS.test(name) || /[!?]|\.(?!m?js$)\w+$/.test(specifier.slice(name.length))) return false;
  const folder = findInstalled(name, from)?.folder;
  if (folder && !declared.has(folder)) {
    const { sideEffects } = describePackage(folder);
    declared.set(folder, sideEffects === false || Array.isArray(sideEffects));
  }
  return !!folder && (declared.get(folder)! || isListed(project, name));
}

/** Rewrites the imports of names from such a package to `barrel:<specifier>?<names>`. */
export function narrowImports(module: SourceModule, cut: Set<Node>): void {
  const bySpecifier = new Map<string, Node[]>();
  for (const statement of module.program.body) {
    const from = "source" in statement && statement.source?.value;
    const isType = "importKind" in statement && statement.importKind === "type";
    if (from && !isType) bySpecifier.set(from, [...bySpecifier.get(from) ?? [], statement]);
  }
  for (const [specifier, statements] of bySpecifier) {
    // All of a file's imports of one package stay one edge in the graph. The cut of server code edits its own.
    const isPlain = (statement: Node): statement is ImportDeclaration =>
      statement.type === "ImportDeclaration" && !cut.has(statement) && statement.specifiers.length > 0 &&
      statement.specifiers.every((item) => item.type === "ImportSpecifier" && !cut.has(item));
    if (!statements.every(isPlain) || !mayHaveIndex(module.project, specifier, dirname(module.file))) continue;
    const names = statements.flatMap(({ specifiers }) => specifiers)
      .flatMap((item) => item.type === "ImportSpecifier" && item.importKind !== "type" ? nameIn(item.imported)! : []);
    if (!names.length || names.some((name) => name === "default" || /[^\w$]/.test(name))) continue;
    const narrowed = quote(`${NARROWED}${specifier}?${[...new Set(names)].sort()}`);
    for (const { source } of statements) replaceRange(module, source, narrowed);
  }
}

/** The files that have been read for these modules so far. */
export function indexesRead(project: Project): string[] {
  const { indexes, exports } = readings.get(project) ?? new Readings();
  return [...[...indexes].flatMap(([file, index]) => index ? file : []), ...exports.keys()];
}

/** A specifier as it was before `narrowImports`. */
export function asWritten(specifier: string): string {
  return specifier.startsWith(NARROWED) ? specifier.slice(NARROWED.length, specifier.lastIndexOf("?")) : specifier;
}

/** Supplies the modules that `narrowImports` names. */
export function barrelsPlugin(project: Project): Plugin {
  return {
    name: "barrels",
    setup(build): void {
      const resolve = resolverOf(build);
      if (!readings.has(project)) readings.set(project, new Readings());
      const isSkippable = (file: string) => !mayHaveEffects(file) || isListed(project, packageOf(file)?.name);
      const indexes = new Indexes(resolve, isSkippable, readings.get(project)!);
      build.onResolve({ filter: /^barrel:/ }, async ({ path, importer, resolveDir }: OnResolveArgs) => {
        const pack = asWritten(path);
        const names = path.slice(path.lastIndexOf("?") + 1).split(",");
        const file = await resolve(pack, importer, resolveDir);
        return {
          path: `${file ? project.nameOf(file) : pack}?${names}`,
          namespace: NAMESPACE,
          pluginData: { pack, names, file, resolveDir } satisfies Request,
        };
      });
      build.onLoad({ filter: /./, namespace: NAMESPACE }, async ({ pluginData }) => {
        const { pack, names, file, resolveDir }: Request = pluginData;
        const origins = file && indexes.isIndex(file) &&
          await Promise.all(names.map((name) => indexes.originOf(file, name)));
        // A name that the package does not have is a type's, or else a mistake that esbuild reports.
        const contents = !origins || origins.includes(undefined)
          ? `export * from ${quote(pack)};`
          : origins.map((origin, at) => origin ? exportLine(origin.file, origin.name, names[at]) : "").join("\n");
        return { contents, resolveDir };
      });
    },
  };
}

function exportLine(file: string, name: string, as: string): string {
  return `export ${name === "*" ? `* as ${as}` : `{ ${name} as ${as} }`} from ${quote(file)};`;
}

function resolverOf(
  build: PluginBuild,
): (path: string, importer: string, from?: string) => Promise<string | undefined> {
  const known = new Map<string, Promise<string | undefined>>();
  return (path, importer, resolveDir = dirname(importer)) => {
    const key = `${resolveDir}\0${path}`;
    if (!known.has(key)) {
      const resolving = build.resolve(path, { resolveDir, kind: "import-statement" });
      known.set(
        key,
        resolving.then((found) =>
          found.namespace === "file" && !found.external && !found.suffix ? found.path : undefined
        ),
      );
    }
    return known.get(key)!;
  };
}

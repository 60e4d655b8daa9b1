/**
 * Leaves installed packages out of the server's bundle, as Next.js does, so that native addons and packages that read
 * their own files work. Those that need our React or our `next/*` have to be bundled, for the aliases to reach them.
 * @module
 */
import { existsSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import { pathToFileURL } from "node:url";
import type { OnResolveArgs, OnResolveResult, Plugin, PluginBuild } from "esbuild";
import { describePackage, findInstalled, type PackageJson, packageNameIn, packageOf } from "../../base/installed.ts";
import { isInPackage, isOwnFile } from "../../base/paths.ts";
import type { Project } from "../../project/project.ts";
import { forgiveMissingNames } from "./external-names.ts";
import { hasReactBinding, importsReact } from "./undeclared-react.ts";

const OURS = ["react", "react-dom", "next", "preact", "skerry", "styled-jsx", "@preact/signals"];
/** The namespace of a module that requires a package which is left out. */
export const REQUIRED = "required";

/** The plugin for a bundle that will be run from `outdir`. */
export function externalsPlugin(project: Project, outdir: string): Plugin {
  const { root, config, dev } = project;
  const modules = new Map<string, string>();
  const packages = new Map<string, PackageJson>();
  const folders = new Map<string, string | undefined>();
  const decided = new Map<string, boolean>();
  const usesReact = new Map<string, boolean>();
  const resolved = new Map<string, Promise<OnResolveResult | undefined>>();
  const marker = {};

  function read(folder: string): PackageJson {
    if (!packages.has(folder)) packages.set(folder, describePackage(folder));
    return packages.get(folder)!;
  }

  function packageFrom(name: string, from: string): string | undefined {
    const key = `${from} ${name}`;
    if (!folders.has(key)) folders.set(key, findInstalled(name, from)?.folder);
    return folders.get(key);
  }

  function needsAliases(start: string): boolean {
    const reached = new Set([start]);
    for (const folder of reached) {
      if (decided.get(folder) === false) continue;
      const { dependencies, peerDependencies } = read(folder);
      if (OURS.some((name) => dependencies?.[name] ?? peerDependencies?.[name])) return true;
      for (const name in dependencies) {
        const found = findInstalled(name, folder);
        if (found) reached.add(found.folder);
      }
    }
    for (const folder of reached) decided.set(folder, false);
    return false;
  }

  function declaresReact(folder: string, name: string): boolean {
    if (config.serverExternalPackages.includes(name)) return false;
    if (config.transpilePackages.includes(name) || /react|^@?next/.test(name)) return true;
    if (!decided.has(folder)) decided.set(folder, needsAliases(folder));
    return decided.get(folder)!;
  }

  function isBundled(folder: string, name: string, file: string): boolean {
    if (config.serverExternalPackages.includes(name)) return false;
    if (declaresReact(folder, name)) return true;
    if (!usesReact.has(file)) usesReact.set(file, hasReactBinding(folder, read(folder).exports) || importsReact(file));
    return usesReact.get(file)!;
  }

  function isModule(file: string, top: string): boolean {
    let folder = dirname(file);
    while (folder.length > top.length && !existsSync(join(folder, "package.json"))) folder = dirname(folder);
    return file.endsWith(".mjs") || (file.endsWith(".js") && read(folder).type === "module");
  }

  async function decide(
    build: PluginBuild,
    { path, resolveDir, kind }: OnResolveArgs,
    installed: string | undefined,
  ): Promise<OnResolveResult | undefined> {
    // An icon set is imported file by file, and esbuild would read its whole folder for each.
    const plain = installed && !read(installed).exports &&
      `${join(installed, subpathOf(path)).replace(/\.js$/, "")}.js`;
    const found = plain && subpathOf(path) && existsSync(plain)
      ? { path: plain }
      : await build.resolve(path, { resolveDir, kind, pluginData: marker });
    const { folder, name = "" } = /\.([cm]?js|node)$/.test(found.path) && packageOf(found.path) || {};
    if (!folder || isOwnFile(found.path) || isBundled(folder, name, found.path)) return;
    const { exports, type, main, module } = read(folder);
    // Only a bundler finds the entry of a package that names no other than `module`.
    if (module && !main && !exports && !subpathOf(path) && !existsSync(join(folder, "index.js"))) return;
    const specifierOf = (file: string) => runTimeSpecifier(file, { written: path, folder, hasExports: !!exports });
    if (isModule(found.path, folder) && (exports || type === "module") && kind !== "require-call") {
      // To a file on another drive there is no relative path, and `import` would take the drive's letter for a scheme.
      const specifier = specifierOf(found.path);
      const imported = !dev && isAbsolute(specifier) ? pathToFileURL(specifier).href : specifier;
      modules.set(imported, found.path);
      return { path: imported, external: true };
    }
    // Through `require`, default and named imports of CommonJS work as they do under webpack, on every runtime.
    if (!exports) return { path: specifierOf(join(folder, subpathOf(path))), namespace: REQUIRED };
    const required = await build.resolve(path, { resolveDir, kind: "require-call", pluginData: marker });
    return required.path ? { path: specifierOf(required.path), namespace: REQUIRED } : undefined;
  }

  /**
   * A path is exact on every runtime, and holds wherever the app is moved with its own `node_modules`. A package that
   * is hoisted or linked may lie elsewhere by then, so it goes by its name, if that leads to it from the bundle.
   */
  function runTimeSpecifier(file: string, of: { written: string; folder: string; hasExports: boolean }): string {
    const name = packageNameIn(of.written) ?? of.written;
    const slashed = (from: string) => relative(from, file).replaceAll(sep, "/");
    if (dev || of.folder === join(root, "node_modules", name) || packageFrom(name, outdir) !== of.folder) {
      return slashed(outdir).replace(/^(?!\.\.\/|[a-z]:)/i, "./");
    }
    return of.hasExports ? of.written : `${name}/${slashed(of.folder)}`.replace(/\/$/, "");
  }

  return {
    name: "externals",
    setup(build): void {
      if (!dev) build.onEnd((result) => forgiveMissingNames(project, result, modules));
      build.onResolve({ filter: /./, namespace: REQUIRED }, ({ path }) => ({ path, external: true }));
      build.onLoad(
        { filter: /./, namespace: REQUIRED },
        ({ path }) => ({ contents: `module.exports = require(${JSON.stringify(path)});` }),
      );
      build.onResolve({ filter: /^[@\w][^:]*$/ }, (args) => {
        if (
          args.pluginData || isBuiltin(args.path) || isOwnFile(args.importer) ||
          /preact/.test(args.importer) && /^@?preact/.test(args.path)
        ) return;
        // Asking esbuild is slow, and a component library imports the same few packages from hundreds of folders.
        const name = packageNameIn(args.path) ?? args.path;
        const folder = isInPackage(args.importer) ? packageFrom(name, args.resolveDir) : undefined;
        if (folder && declaresReact(folder, name)) return;
        const key = `${args.kind} ${folder ?? args.resolveDir} ${args.path}`;
        if (!resolved.has(key)) resolved.set(key, decide(build, args, folder));
        return resolved.get(key);
      });
    },
  };
}

function subpathOf(specifier: string): string {
  return specifier.replace(/^(@[^/]+\/)?[^/]+/, "");
}

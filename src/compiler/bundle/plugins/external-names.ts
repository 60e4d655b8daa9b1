/**
 * esbuild does not look into a package that it leaves out, so an import of a name that an ES package lacks would stop
 * the bundle from loading. Under webpack it is `undefined`. This finds such imports in the output and makes them so.
 * @module
 */
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { BuildResult } from "esbuild";
import { parseSync } from "oxc-parser";
import { isFile } from "../../base/disk.ts";
import { isInPackage } from "../../base/paths.ts";
import { placeAt } from "../../base/problem.ts";
import { readText } from "../../base/text.ts";
import { createResolver } from "../../base/tools.ts";
import type { Project } from "../../project/project.ts";

/** How esbuild prints an import when it does not minify, or the name of the file whose code follows. */
const IMPORT_OR_FILE = /^import (?:([\w$]+),? )?(?:\{([^}]*)\} )?from "([^"]+)";$|^\/\/ (\S.*)$/gm;

interface Exports {
  names: Set<string>;
  /** The specifiers of its `export *`. */
  stars: string[];
  isModule: boolean;
}

/** Mends a bundle's files. `modules` has the file of each ES package that was left out, by its specifier there. */
export function forgiveMissingNames(project: Project, result: BuildResult, modules: Map<string, string>): void {
  const mayExport = exportFinder();
  for (const [name, { imports }] of Object.entries(result.metafile?.outputs ?? {})) {
    if (!imports.some(({ path, kind }) => kind === "import-statement" && modules.has(path))) continue;
    const output = resolve(project.root, name);
    const text = result.outputFiles?.find(({ path }) => path === output)?.text ?? readFileSync(output, "utf8");
    let importer = "";
    const mended = text.replace(IMPORT_OR_FILE, (statement, first, list = "", specifier, heading) => {
      if (heading && Object.hasOwn(result.metafile!.inputs, heading)) importer = heading;
      const file = modules.get(specifier);
      if (!file) return statement;
      const items = [...first ? [`default as ${first}`] : [], ...(list as string).split(",")]
        .map((item) => item.trim().split(" as ")).filter(([imported]) => imported);
      const missing = items.filter(([imported]) => imported[0] !== '"' && !mayExport(file, imported));
      if (!missing.length) return statement;
      for (const [imported] of missing) warn(project, { importer, file, imported });
      const kept = items.filter((item) => !missing.includes(item)).map((item) => item.join(" as "));
      const breaks = statement.replace(/[^\n]+/g, "");
      return `import { ${kept} } from "${specifier}"; var ${missing.map((item) => item.at(-1))};${breaks}`;
    });
    if (mended !== text && !result.outputFiles) writeFileSync(output, mended);
  }
}

/** Gives a test that says no only when it is certain. Each file is parsed once, and only until the name is found. */
function exportFinder(): (file: string, name: string) => boolean {
  const known = new Map<string, Exports>();
  let resolver: ReturnType<typeof createResolver> | undefined;
  return (entry, name) => {
    const reached = new Set([entry]);
    for (const file of reached) {
      if (!known.has(file)) known.set(file, exportsOf(file));
      const { names, stars, isModule } = known.get(file)!;
      if (names.has(name) || !isModule && file !== entry) return true;
      for (const specifier of name === "default" ? [] : stars) {
        const { path } = (resolver ??= createResolver({ conditionNames: ["node", "import"] }))
          .sync(dirname(file), specifier);
        if (!path) return true;
        reached.add(path);
      }
    }
    return false;
  };
}

function exportsOf(file: string): Exports {
  const { staticExports, hasModuleSyntax } = parseSync(file, readFileSync(file, "utf8")).module;
  const entries = staticExports.flatMap(({ entries }) => entries);
  return {
    names: new Set(entries.flatMap(({ exportName: { kind, name } }) => kind === "Default" ? "default" : name ?? [])),
    stars: entries.filter(({ exportName }) => exportName.kind === "None").map((entry) => entry.moduleRequest!.value),
    isModule: hasModuleSyntax,
  };
}

// The sentence is that of `tolerated-errors.ts`, so that an import which is in both bundles is reported once.
function warn(project: Project, { importer, file, imported }: { importer: string; file: string; imported: string }) {
  const path = resolve(project.root, importer);
  let place = importer;
  if (isFile(path) && !isInPackage(path)) {
    const source = readText(path);
    const entry = parseSync(path, source, { lang: path.endsWith("ts") ? "ts" : "tsx" }).module.staticImports
      .filter(({ moduleRequest }) => project.nameOf(file).includes(`/${moduleRequest.value.split("/")[0]}/`))
      .flatMap(({ entries }) => entries).find(({ importName }) => (importName.name ?? "default") === imported);
    if (entry) place += `:${placeAt(importer, source, entry.localName.start).line}`;
  }
  project.warn(`${place}: ${project.nameOf(file)} has no export "${imported}", so it is undefined here.`);
}

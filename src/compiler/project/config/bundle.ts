/**
 * Bundles a config file and the app's files that it imports into one module, which every runtime can load whatever
 * syntax they are in, and load again when they change.
 * @module
 */
import { existsSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { relative, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import * as esbuild from "esbuild";
import { PHASE_PRODUCTION_SERVER } from "../../../shared/config/constants.ts";
import { ownFile } from "../../base/paths.ts";
import { Problem } from "../../base/problem.ts";
import { readText } from "../../base/text.ts";
import { standIns } from "./runtime.ts";
import { pastBlankTsconfig } from "../tsconfig.ts";

/** A config file, by its name in the app's folder. */
export interface ConfigSource {
  root: string;
  name: string;
  nextVersion: number;
}

/** How the bundle finds packages: by absolute path, by name from inside the app, or within itself. */
export type Linking = "absolute" | "portable" | "self-contained";

const RUNTIME = ownFile("compiler/project/config/runtime.ts");
/** Imports the config. An `import()` of a CommonJS file that exports a promise would take the module for one. */
const WRAPPER = "skerry:config";
const OWN_PLACE = {
  "__dirname": "__own.dirname",
  "__filename": "__own.filename",
  "import.meta": "__own.meta",
  "require.resolve": "__own.require.resolve",
};

/** Writes a module that exports `loadConfig(root, phase)` and `readConfig(root)`. Returns the files that went in. */
export async function bundleConfig(source: ConfigSource, outfile: string, linking: Linking): Promise<string[]> {
  const { root, name, nextVersion } = source;
  const contents = `
    import { installStandIns, ownModule, resolveConfig, standIns, startConfigOf } from ${JSON.stringify(RUNTIME)};
    export async function loadConfig(root, phase) {
      __config.own = (name) => ownModule(root, name);
      __config.require = __config.own(${JSON.stringify(name)}).require;
      __config.standIns = standIns(${nextVersion});
      installStandIns(root, ${nextVersion});
      return resolveConfig((await import("${WRAPPER}")).module, phase);
    }
    export async function readConfig(root = process.cwd()) {
      return startConfigOf(await loadConfig(root, ${JSON.stringify(PHASE_PRODUCTION_SERVER)}));
    }`;
  try {
    const { metafile } = await esbuild.build({
      stdin: { contents, resolveDir: root },
      absWorkingDir: root,
      ...pastBlankTsconfig(root),
      outfile,
      bundle: true,
      format: "esm",
      platform: "node",
      target: "node20",
      metafile: true,
      logLevel: "silent",
      banner: { js: "const __config = {}, require = (id) => __config.require(id);" },
      plugins: [configPlugin(source, linking)],
    });
    return Object.keys(metafile.inputs).map((input) => resolve(root, input)).filter((file) => existsSync(file));
  } catch (error) {
    throw problemOf(error as esbuild.BuildFailure, source);
  }
}

function configPlugin({ root, name, nextVersion }: ConfigSource, linking: Linking): esbuild.Plugin {
  const supplied = standIns(nextVersion);
  const nameOf = (file: string) => relative(root, file).replaceAll("\\", "/");
  return {
    name: "config",
    setup(build) {
      build.onResolve({ filter: new RegExp(`^${WRAPPER}$`) }, ({ path }) => ({ path, namespace: "wrapper" }));
      build.onLoad({ filter: /./, namespace: "wrapper" }, () => ({
        contents: `export * as module from ${JSON.stringify(`./${name}`)};`,
        resolveDir: root,
      }));
      build.onResolve({ filter: /^[^./]/ }, async ({ path, kind, resolveDir, pluginData }) => {
        if (pluginData || isBuiltin(path) || resolve(path) === path) return;
        if (Object.hasOwn(supplied, path)) return { path, namespace: "stand-in" };
        const found = await build.resolve(path, { kind, resolveDir, pluginData: true });
        // A `require` or an `import()` that finds nothing may be one that never runs.
        if (found.errors.length) return kind === "import-statement" ? undefined : { path, external: true };
        const isPackage = /[\\/]node_modules[\\/]/.test(found.path);
        if (!isPackage || linking === "self-contained" || importsStandIn(found.path, supplied)) return;
        if (linking === "portable") return { path, external: true };
        return { path: kind === "require-call" ? found.path : pathToFileURL(found.path).href, external: true };
      });
      build.onLoad({ filter: /./, namespace: "stand-in" }, ({ path }) => ({
        contents: `module.exports = __config.standIns[${JSON.stringify(path)}];`,
      }));
      build.onLoad({ filter: /\.(?:[cm]?[jt]s|json)$/ }, async ({ path }) => {
        const contents = readText(path, nameOf(path));
        const loader = path.endsWith(".json") ? "json" : path.endsWith("ts") ? "ts" : "js";
        const needsPlace = loader !== "json" && Object.keys(OWN_PLACE).some((word) => contents.includes(word));
        if (loader !== "ts" && !needsPlace) return { contents, loader };
        // Away from tsconfig.json, this also drops each import that gives only types.
        const { code } = await esbuild.transform(contents, { loader, define: OWN_PLACE, sourcefile: nameOf(path) });
        if (!needsPlace) return { contents: code };
        return { contents: `const __own = __config.own(${JSON.stringify(nameOf(path))});${code.replace(/^#!.*/, "")}` };
      });
    },
  };
}

/** Only `require` can be taught about stand-ins, so a plugin that uses `import` for one has to be bundled. */
function importsStandIn(file: string, supplied: object): boolean {
  const imports = readFileSync(file, "latin1").matchAll(/\bfrom\s*["']([^"']+)["']/g);
  return [...imports].some(([, path]) => Object.hasOwn(supplied, path));
}

function problemOf(failure: esbuild.BuildFailure, { root, name }: ConfigSource): Error {
  const [first] = failure.errors ?? [];
  if (!first) return failure;
  if (first.detail instanceof Problem) return first.detail;
  const { text, location } = first.detail?.errors?.[0] as esbuild.Message ?? first;
  const fix = text.startsWith("Could not resolve") ? "\nInstall the package, or correct the path." : "";
  const file = location && resolve(root, location.file);
  if (!file || !existsSync(file)) return new Problem(text + fix, { file: name });
  return new Problem(text + fix, {
    file: location.file,
    line: location.line,
    column: location.column + 1,
    source: readText(file),
  });
}

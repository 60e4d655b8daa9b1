/**
 * Compiles modules one by one, with the production build's plugins and constants, into code that a `Registry` runs.
 * @module
 */
import { join } from "node:path";
import { build, type BuildOptions, type Plugin } from "esbuild";
import { problemOf } from "../../compiler/bundle/esbuild.ts";
import { languageOf } from "../../compiler/source/parse.ts";
import { isInPackage, isOwnFile } from "../../compiler/base/paths.ts";
import { readText } from "../../compiler/base/text.ts";
import { serverOnlyNodes } from "../../compiler/source/edits/strip.ts";
import { isIssuerSuffix } from "../../compiler/toolchains/webpack/issuers.ts";
import { type Finish, type Loads, messagesOf, remembering } from "./loads.ts";
import { type Compiled, type Compiler, idOf, type Module } from "./module.ts";
import { registrations } from "./registrations.ts";
import { hideAwaits, showAwaits } from "./top-level-await.ts";

type Extras = Partial<Pick<Compiled, "cut" | "hasComponents">>;

const CODE = /\.([cm]?[jt]sx?|mdx?)$/;
const VIRTUAL = "virtual-module:";

/** Whether a module is a file of the app's own. */
export function isAppModule({ origin: { path, namespace } }: Pick<Module, "origin">): boolean {
  return namespace === "file" && !isInPackage(path) && !isOwnFile(path);
}

/** The code of each module, in their order. `waiting` are the ids of those known to await at their top level. */
export async function compile(
  compiler: Compiler,
  modules: Module[],
  { loads, waiting = new Set() }: { loads: Loads; waiting?: Set<string> },
): Promise<Compiled[]> {
  const { project } = compiler.compilation;
  const extras = new Map<string, Extras>();
  const options = optionsFor(compiler, modules, { loads, finish: finisher(compiler, waiting, extras), waiting });
  try {
    const { outputFiles, metafile } = await build({ ...options, write: false, metafile: true });
    const texts = new Map(outputFiles.map((file) => [file.path, file]));
    return modules.map((module, index) => {
      const file = join(project.root, `${index}.js`);
      const code = forRegistry(texts.get(file)!.text);
      return {
        code: waiting.has(module.id) ? showAwaits(code) : code,
        map: isAppModule(module) ? texts.get(`${file}.map`)?.text : undefined,
        esm: metafile.inputs[module.id]?.format === "esm",
        waits: waiting.has(module.id),
        specifiers: metafile.outputs[`${index}.js`].imports.map(({ path }) => path).join("\n"),
        ...extras.get(module.id),
      };
    });
  } catch (error) {
    const messages = messagesOf(error);
    const found = messages.filter(({ text }) => text.startsWith("Top-level await"))
      .map(({ location }) => location!.file).filter((id) => !waiting.has(id));
    if (found.length) return compile(compiler, modules, { loads, waiting: new Set([...waiting, ...found]) });
    throw messages.length ? problemOf(messages[0], project) : error;
  }
}

function optionsFor(
  compiler: Compiler,
  modules: Module[],
  { loads, finish, waiting }: { loads: Loads; finish: Finish; waiting: Set<string> },
): BuildOptions {
  const { project } = compiler.compilation;
  const { define, plugins, ...shared } = compiler.options();
  // On the server, a module is given its own `__dirname` and `__filename` when it runs.
  const constants = Object.fromEntries(
    Object.entries(define!).filter(([, value]) => !/^import\.meta\.(dir|file)name$/.test(value)),
  );
  const entries: Plugin = {
    name: "entries",
    setup: (build) =>
      build.onResolve({ filter: /^virtual-module:/ }, ({ path }) => modules[Number(path.slice(VIRTUAL.length))].origin),
  };
  const unloaded: Plugin = {
    name: "unloaded",
    setup: (build) => void (waiting.size && build.onLoad({ filter: CODE, namespace: "file" }, finish)),
  };
  return {
    ...shared,
    // esbuild applies tsconfig.json only to files that it resolved itself.
    entryPoints: modules.map(({ origin: { path, namespace, suffix, pluginData } }, index) => ({
      in: namespace === "file" && !pluginData ? path + suffix : VIRTUAL + index,
      out: `${index}`,
    })),
    entryNames: "[name]",
    outdir: project.root,
    bundle: false,
    ...{ banner: undefined, outExtension: undefined, external: undefined, alias: undefined },
    splitting: false,
    minify: false,
    format: "cjs",
    // This also moves imports to the top, where ES modules have them.
    treeShaking: true,
    supported: { ...shared.supported, "dynamic-import": false },
    define: { ...constants, "import.meta": "module.meta" },
    sourcemap: modules.some(isAppModule) && "external",
    sourcesContent: compiler.side === "browser",
    legalComments: "none",
    plugins: [entries, ...remembering(plugins!, { project, loads, finish }), unloaded],
  };
}

function finisher({ compilation, side }: Compiler, waiting: Set<string>, extras: Map<string, Extras>): Finish {
  const { project, sources } = compilation;
  return async (origin, loaded) => {
    const { path } = origin;
    const id = idOf(project, origin);
    if (waiting.has(id)) {
      const contents = hideAwaits(path, String(loaded?.contents ?? readText(path, id)));
      loaded = { loader: languageOf(path), ...loaded, contents };
    }
    if (!loaded || side !== "browser" || !isAppModule({ origin }) || !CODE.test(path)) return loaded;
    if (isIssuerSuffix(origin.suffix)) return loaded;
    const parsed = await sources.load(path);
    const calls = registrations(parsed);
    const cut = [...serverOnlyNodes(parsed, project)].map(({ start, end }) => parsed.source.slice(start, end));
    extras.set(id, { cut: cut.join("\n"), hasComponents: calls !== "" });
    return { ...loaded, contents: `${loaded.contents}\n${calls}` };
  };
}

/** Makes esbuild's CommonJS use our `require`. None of the module's own code moves, so its source map stays right. */
export function forRegistry(code: string): string {
  return code
    .replace(/^var __toESM = \((\w+), \w+, \w+\) => /m, "$&require.isModule($1) ? $1 : ")
    .replaceAll("Promise.resolve().then(() => __toESM(require(", "Promise.resolve().then(() => require.import((")
    .replace(/^#!/, "//");
}

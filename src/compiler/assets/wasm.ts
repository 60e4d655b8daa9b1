/**
 * Imports of WebAssembly. `./add.wasm` gives the exports of an instance, as webpack's `asyncWebAssembly` does, and
 * `./add.wasm?module` gives the compiled module, as the edge runtime does.
 * @module
 */
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import type { OnLoadResult, Plugin } from "esbuild";
import { quote } from "../base/paths.ts";
import { Problem } from "../base/problem.ts";
import type { Side } from "../base/side.ts";
import type { Project } from "../project/project.ts";

const QUERY = "?module";
const COMPILED = "wasm-module";

/** The plugin for one side. */
export function wasmPlugin(project: Project, side: Side): Plugin {
  return {
    name: "wasm",
    setup(build): void {
      // A package's `exports` may list the name with its query or without.
      build.onResolve({ filter: /\.wasm\?module$/ }, async ({ path, resolveDir, kind, pluginData }) => {
        if (pluginData) return;
        for (const name of [path, path.slice(0, -QUERY.length)]) {
          const found = await build.resolve(name, { resolveDir, kind, pluginData: QUERY });
          if (found.path) return { path: found.path, namespace: COMPILED };
        }
      });
      build.onLoad({ filter: /\.wasm$/, namespace: "file" }, ({ path }) => ({
        contents: instanceSource(path, compile(project, path), side),
        resolveDir: dirname(path),
      }));
      build.onLoad({ filter: /./, namespace: COMPILED }, ({ path }): OnLoadResult => {
        const bytes = readFileSync(path);
        // workerd compiles nothing at run time, and imports the file as a module instead.
        if (build.initialOptions.conditions?.includes("workerd")) return { contents: bytes, loader: "copy" };
        const url = () => project.assets.markedUrl(project.assets.add("media", path, bytes));
        const compiled = side === "server"
          ? `new WebAssembly.Module(Buffer.from("${bytes.toString("base64")}", "base64"))`
          : `await WebAssembly.compileStreaming(fetch(${quote(url())}))`;
        return { contents: `export default ${compiled};`, watchFiles: [path] };
      });
    },
  };
}

function compile(project: Project, file: string): WebAssembly.Module {
  try {
    return new WebAssembly.Module(readFileSync(file));
  } catch (error) {
    const cause = `this does not compile as WebAssembly: ${(error as Error).message}`;
    const fix = "Build the file again, or fetch it if it is a Git LFS pointer.";
    throw new Problem(`${cause}\n${fix}`, { file: project.nameOf(file) });
  }
}

// What the module imports from is a specifier like any other, resolved from its folder.
function instanceSource(file: string, module: WebAssembly.Module, side: Side): string {
  const needs = [...new Set(WebAssembly.Module.imports(module).map((needed) => needed.module))];
  const imports = `{ ${needs.map((name, i) => `${quote(name)}: needed${i}`).join(", ")} }`;
  const create = side === "server" ? "new WebAssembly.Instance" : "await WebAssembly.instantiate";
  return [
    `import compiled from ${quote(file + QUERY)};`,
    ...needs.map((name, i) => `import * as needed${i} from ${quote(name)};`),
    `const made = (${create}(compiled, ${imports})).exports;`,
    ...WebAssembly.Module.exports(module).map(({ name }, i) =>
      `const given${i} = made[${quote(name)}]; export { given${i} as ${quote(name)} };`
    ),
  ].join("\n");
}

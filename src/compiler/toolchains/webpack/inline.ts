/**
 * Imports that name their own loaders, as `!!raw-loader!./notes.txt` does. They need no `webpack()` in the config.
 * @module
 */
import { dirname, resolve } from "node:path";
import type { Plugin } from "esbuild";
import type { Side } from "../../base/side.ts";
import type { Project } from "../../project/project.ts";

const NAMESPACE = "loaders";

/** The plugin for one side. It loads the code that runs loaders only when it meets such an import. */
export function inlineLoadersPlugin(project: Project, side: Side): Plugin {
  async function chainOf(prefix: string, file: string, query: string) {
    const { loadersOf, reduced } = await import("./rules.ts");
    const configured = /^-?!/.test(prefix) ? undefined : project.webpack?.[side].chainFor(file, query);
    const loaders = [...loadersOf(prefix.replace(/^-!/, "")), ...configured?.loaders ?? []];
    return reduced(project, file, { loaders });
  }
  return {
    name: "inline-loaders",
    setup(build): void {
      build.onResolve(
        { filter: /^(-?!|[^!]*(loader|webpack)[^!]*!)/ },
        async ({ path, resolveDir, kind, importer }) => {
          if (resolve(path) === path) return;
          const at = path.lastIndexOf("!") + 1;
          const prefix = path.slice(0, at).replace(/(?<=^|!)\.[^!?]*/g, (loader) => resolve(resolveDir, loader));
          const found = await build.resolve(path.slice(at), { resolveDir, kind, importer, pluginData: NAMESPACE });
          if (found.errors.length || !await chainOf(prefix, found.path, found.suffix)) return found;
          // The loaders come last, so that the name does not end like that of a stylesheet.
          return { namespace: NAMESPACE, path: JSON.stringify([project.nameOf(found.path), found.suffix, prefix]) };
        },
      );
      build.onLoad({ filter: /./, namespace: NAMESPACE }, async ({ path }) => {
        const [name, query, prefix] = JSON.parse(path);
        const file = resolve(project.root, name);
        const { runChain } = await import("./loaders.ts");
        const { source, files } = await runChain({ project, side, file, query }, (await chainOf(prefix, file, query))!);
        return { contents: source, loader: "jsx", resolveDir: dirname(file), watchFiles: files };
      });
    },
  };
}

/**
 * CSS that loaders make out of code, as those of Linaria and vanilla-extract do. They hand it over as an import: of a
 * stylesheet with a query, of `name.css!=!loader!file`, or of a `data:` URL.
 * @module
 */
import { resolve } from "node:path";
import type { OnResolveArgs, OnResolveResult, Plugin, PluginBuild } from "esbuild";
import { decodeLeniently } from "../../../shared/routing/paths.ts";
import type { Side } from "../../base/side.ts";
import type { Project } from "../../project/project.ts";
import type { Styles } from "../../styles/index.ts";
import { STYLESHEET } from "../../styles/source.ts";

const DATA_URL = /^data:text\/css(\+module)?[^,]*?(;base64)?,(.*)/s;
const PROBING = "extracted";

/** The plugin for one side. It loads the code that runs loaders only when it meets such an import. */
export function extractedCssPlugin(project: Project, styles: Styles, side: Side): Plugin {
  async function throughLoaders(build: PluginBuild, args: OnResolveArgs): Promise<OnResolveResult | undefined> {
    const { resolveDir, kind, importer } = args;
    const webpack = project.webpack?.[side];
    const [, named, prefix = "", request] = /^(?:(.*?)!=!)?(.*!)?(.*)$/s.exec(args.path)!;
    if (args.pluginData || !webpack || (named ? !STYLESHEET.test(named) : prefix)) return;
    const [, path, query = ""] = /^([^?]*)(\?.*)?$/s.exec(request)!;
    const found = await build.resolve(path, { resolveDir, kind, importer, pluginData: PROBING });
    if (found.errors.length) return;
    const file = named ? resolve(resolveDir, named) : found.path;
    const { loadersOf, makingCss } = await import("./rules.ts");
    const inline = loadersOf(prefix.replace(/(?<=^|!)\.[^!?]*/g, (loader) => resolve(resolveDir, loader)));
    const loaders = makingCss(webpack.config, { project, file, query, inline, isNamed: !!named });
    if (!loaders) return;
    const { runChain } = await import("./loaders.ts");
    const { source } = await runChain({ project, side, file: found.path, query }, { loaders });
    const isModule = /\.module\.\w+$/.test(file) && !webpack.keepsClassNames(file, query);
    return styles.extract({ file: named ? file : importer, text: source, isModule });
  }

  return {
    name: "extracted-css",
    setup(build): void {
      build.onResolve({ filter: /^data:text\/css/ }, ({ path, importer }) => {
        const [, isModule, isBase64, data = ""] = DATA_URL.exec(path) ?? [];
        const text = isBase64 ? Buffer.from(data, "base64").toString() : decodeLeniently(data);
        return styles.extract({ file: importer, text, isModule: !!isModule });
      });
      if (project.webpack) build.onResolve({ filter: /!=!|\.css\?/ }, (args) => throughLoaders(build, args));
    },
  };
}

/**
 * Sends the app's own files through our transforms. Installed packages go straight to esbuild, unless the config's
 * `transpilePackages` names them, or they call for a font.
 * @module
 */
import type { OnLoadArgs, OnLoadResult, Plugin } from "esbuild";
import { describePackage, findInstalled } from "../../base/installed.ts";
import { isOwnFile } from "../../base/paths.ts";
import type { Side } from "../../base/side.ts";
import { readText } from "../../base/text.ts";
import type { Project } from "../../project/project.ts";
import { languageOf } from "../../source/parse.ts";
import type { Compilation } from "../compilation.ts";
import { transformModule } from "../transform.ts";

// Go's regular expressions have no lookahead, so "any name but node_modules" is spelled by where it first differs.
const SLASH = "[\\\\/]";
const OTHER_NAME = [..."node_modules"].reduceRight(
  (rest, letter) => `(?:[^${letter}\\\\/][^\\\\/]*|${letter}${rest})?`,
  "[^\\\\/]+",
);

const CALLS_FONT = /\bfrom\s*["']@?next\/font\//;

/** The app's dependencies that have Next.js as a peer. */
function madeForNext({ root }: Project): string[] {
  const { dependencies, devDependencies } = describePackage(root);
  return Object.keys({ ...dependencies, ...devDependencies }).filter((name) => {
    const found = findInstalled(name, root);
    return found && describePackage(found.folder).peerDependencies?.next;
  });
}

/** One of the app's files as esbuild gets it. */
export async function loadSource(
  compilation: Compilation,
  file: string,
  side: Side,
  issuer?: string,
): Promise<OnLoadResult> {
  const source = await compilation.sources.load(file, side, issuer);
  const contents = await transformModule(compilation, source, side);
  return { contents, loader: languageOf(file), watchFiles: source.inputs.files, watchDirs: source.inputs.folders };
}

/** The plugin for one side. */
export function sourcePlugin(compilation: Compilation, side: Side): Plugin {
  const { project } = compilation;
  const extensions = `\\.([cm]?[jt]sx?|json|mdx${project.config.pageExtensions.includes("md") ? "|md" : ""})$`;

  async function load({ path }: OnLoadArgs): Promise<OnLoadResult | undefined> {
    if (isOwnFile(path)) return;
    if (path.endsWith(".json")) return { contents: readText(path, project.nameOf(path)), loader: "json" };
    return await loadSource(compilation, path, side);
  }

  return {
    name: "source",
    setup(build): void {
      build.onLoad(
        { filter: new RegExp(`^(?:${OTHER_NAME}${SLASH})*[^\\\\/]+${extensions}`), namespace: "file" },
        load,
      );
      function loadIn(packages: string[], callback: typeof load): void {
        const names = packages.map((name) => name.replaceAll(".", "\\.").replaceAll("/", SLASH)).join("|");
        const filter = new RegExp(`node_modules${SLASH}(${names})${SLASH}.*${extensions}`);
        if (names) build.onLoad({ filter, namespace: "file" }, callback);
      }
      loadIn(project.config.transpilePackages, load);
      // A package of fonts is nothing but calls that have to be compiled.
      loadIn(madeForNext(project), async (args) => CALLS_FONT.test(readText(args.path)) ? await load(args) : undefined);
    },
  };
}

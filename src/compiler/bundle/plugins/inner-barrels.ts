/**
 * Narrows what one package takes from the index of another, as `barrels.ts` does for the app. One such import would
 * bring along all that any page uses of that index.
 * @module
 */
import type { Metafile, Plugin } from "esbuild";
import { escapeRegExp } from "../../base/glob.ts";
import { packageNameIn, packageOf } from "../../base/installed.ts";
import { isInPackage } from "../../base/paths.ts";
import { readText } from "../../base/text.ts";
import type { Project } from "../../project/project.ts";
import { NARROWED } from "./barrels.ts";

/** A file with this many imports may be an index. */
const MANY_IMPORTS = 16;

/** Asking about every import of every package would be slow, so an `earlier` bundle says which are worth it. */
export function innerBarrelsPlugin({ config }: Project, { inputs }: Metafile): Plugin | undefined {
  const specifiers = new Set(
    Object.entries(inputs).flatMap(([importer, { imports }]) => isInPackage(importer) ? imports : [])
      .filter(({ path, original = "" }) => packageNameIn(original) && inputs[path]?.imports.length >= MANY_IMPORTS)
      .filter(({ path }) => isInPackage(path) && inputs[path].format === "esm").map(({ original }) =>
        escapeRegExp(original!)
      ),
  );
  if (!specifiers.size) return;
  return {
    name: "inner-barrels",
    setup(build): void {
      const filter = new RegExp(`^(${[...specifiers].join("|")})$`);
      build.onResolve({ filter, namespace: "file" }, ({ path, importer, resolveDir, kind, pluginData }) => {
        const owner = kind === "import-statement" && !pluginData && packageOf(importer);
        // What we transform has been narrowed already, and may import more than its file says.
        const names = owner && !config.transpilePackages.includes(owner.name) && namesTaken(readText(importer), path);
        return names ? build.resolve(`${NARROWED}${path}?${names}`, { importer, resolveDir, kind }) : undefined;
      });
    },
  };
}

/** Gives nothing if the source names the specifier in any other way than in an import of names. */
function namesTaken(source: string, specifier: string): string[] | undefined {
  const quoted = `["']${escapeRegExp(specifier)}["']`;
  const lists = [...source.matchAll(new RegExp(`\\bimport\\s*\\{([\\w$\\s,]*)\\}\\s*from\\s*${quoted}`, "g"))];
  const names = lists.flatMap(([, list]) => list.split(",")).flatMap((item) => /[\w$]+/.exec(item) ?? []);
  const isAll = lists.length === source.match(new RegExp(quoted, "g"))?.length;
  return isAll && names.length && !names.includes("default") ? [...new Set(names)].sort() : undefined;
}

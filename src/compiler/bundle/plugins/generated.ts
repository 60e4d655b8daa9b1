/**
 * Modules that the compiler writes: entries, and the pool of widgets.
 * @module
 */
import type { Plugin } from "esbuild";
import { ownFile, quote } from "../../base/paths.ts";
import { Problem } from "../../base/problem.ts";
import { nestedMiddlewareSource } from "../../project/legacy/nested-middleware.ts";
import type { Project } from "../../project/project.ts";
import { lazyId } from "../../source/edits/lazy-imports.ts";

/** The prefix of a generated module's name. */
export const GENERATED = "generated:";

/** Serves `modules`, by name without the prefix, and the pool. */
export function generatedPlugin(project: Project, modules: Record<string, string>): Plugin {
  return {
    name: "generated",
    setup(build): void {
      const resolveDir = project.root;
      build.onResolve(
        { filter: /^generated:/ },
        ({ path }) => ({ path: path.slice(GENERATED.length), namespace: "generated" }),
      );
      build.onLoad({ filter: /./, namespace: "generated" }, ({ path }) => ({ contents: modules[path], resolveDir }));
      build.onLoad(
        { filter: /page[\\/]widgets[\\/]pool\.ts$/ },
        ({ path }) => ({ contents: poolSource(project, path), resolveDir }),
      );
      if (!project.files.nestedMiddleware) return;
      build.onLoad(
        { filter: /project[\\/]legacy[\\/]nested-middleware\.ts$/ },
        () => ({ contents: nestedMiddlewareSource(project.files), resolveDir }),
      );
    },
  };
}

/** The names of the widgets that regions list. Throws for one that the app lacks. */
export function pooledWidgets({ config, files, nameOf }: Project): string[] {
  const names = new Set<string>();
  for (const { name: product, regions } of config.settings.products) {
    for (const [region, widgets] of Object.entries(regions)) {
      for (const name of widgets) {
        if (Object.hasOwn(files.widgets, name)) names.add(name);
        else {
          const known = Object.keys(files.widgets).join(", ") || "none";
          throw new Problem(
            `the region "${region}" of the product "${product}" names "${name}", which is no widget.\n` +
              `Add widgets/${name}.tsx with a default export from defineWidget, or use one of these: ${known}.`,
            config.file ? { file: nameOf(config.file) } : undefined,
          );
        }
      }
    }
  }
  return [...names];
}

function poolSource(project: Project, file: string): string {
  const entries = pooledWidgets(project).map((name) => {
    const widget = project.files.widgets[name];
    const id = quote(lazyId(project.nameOf(file), widget));
    return `  ${quote(name)}: dynamic(() => lazyImport(${id}, import(${quote(widget)})), undefined, ${id}),`;
  });
  return `import dynamic from ${quote(ownFile("page/dynamic.ts"))};
import { lazyImport } from ${quote(ownFile("page/dynamic/lazy-import.ts"))};
export const pool = /* @__PURE__ */ (() => ({
${entries.join("\n")}
}))();`;
}

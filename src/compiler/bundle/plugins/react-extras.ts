/**
 * Gives packages the rarer parts of React's DOM along with `react`. Their files go straight to esbuild, so nothing has
 * looked at what they use.
 * @module
 */
import type { Plugin } from "esbuild";
import { isInPackage, isOwnFile, ownFile, quote } from "../../base/paths.ts";
import { IMPORT_EXTRAS } from "../../source/edits/react-extras.ts";

const NAMESPACE = "with-extras";

/** The plugin for a browser's bundle. It has to come before the aliases. */
export function reactExtrasPlugin(): Plugin {
  return {
    name: NAMESPACE,
    setup(build): void {
      build.onResolve(
        { filter: /^react(\/jsx-(dev-)?runtime)?$/ },
        ({ path, importer }) =>
          isInPackage(importer) && !isOwnFile(importer)
            ? { path: path === "react" ? "index.ts" : "jsx-runtime.ts", namespace: NAMESPACE }
            : undefined,
      );
      build.onLoad({ filter: /./, namespace: NAMESPACE }, ({ path }) => {
        const file = quote(ownFile(`react/${path}`));
        return {
          contents: `${IMPORT_EXTRAS}\nexport * from ${file};\nexport { default } from ${file};`,
          resolveDir: ownFile("react"),
        };
      });
    },
  };
}

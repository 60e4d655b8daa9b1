/**
 * Keeps our browser code in few chunks. esbuild makes a chunk for each set of entries that share a file, and a chunk of
 * a few hundred bytes costs a request and barely compresses.
 * @module
 */
import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Plugin } from "esbuild";
import { isOwnFile, ownFile, quote } from "../../base/paths.ts";

const ROUTER = ownFile("browser/router/start.ts");
const REACT = ownFile("react/semantics.ts");

/** Whoever reaches a file on the left is made to reach those on the right, so they have the same entries. */
const TOGETHER = new Map([
  [REACT, [
    ownFile("react/jsx-runtime.ts"),
    ownFile("react/preact/core.ts"),
    ownFile("page/rendering/context.ts"),
    ownFile("page/dynamic/registry.ts"),
    ROUTER,
  ]],
  [ROUTER, [ownFile("page/router/click.ts"), ownFile("browser/props.ts")]],
  [ownFile("browser/router/ready.ts"), [ROUTER]],
  [ownFile("page/dynamic/lazy-import.ts"), [ROUTER]],
  [ownFile("browser/router/server-routing.ts"), [ROUTER]],
  [ownFile("browser/merge/prepare.ts"), [ROUTER]],
  [ownFile("browser/islands/signals.ts"), [REACT]],
  [ownFile("browser/islands/trigger.ts"), [ownFile("browser/islands/index.ts")]],
]);

/** Small modules with no state, of which each folder that imports one gets a copy. */
const COPIED = /\/(sync-head|ready|range|link-handler)\.ts$/;

/** The plugin for a production bundle. */
export function chunkingPlugin(): Plugin {
  return {
    name: "chunking",
    setup(build): void {
      const names = [...TOGETHER.keys()].map((file) => basename(file).replace(".", "\\."));
      build.onLoad({ filter: new RegExp(`(${names.join("|")})$`), namespace: "file" }, ({ path }) => {
        const imports = TOGETHER.get(path)?.map((file) => `\nimport ${quote(file)};`).join("");
        return imports ? { contents: readFileSync(path, "utf8") + imports, loader: "ts" } : undefined;
      });
      build.onResolve(
        { filter: COPIED },
        ({ path, importer, resolveDir }) =>
          isOwnFile(importer) ? { path: join(resolveDir, path), suffix: `?${basename(dirname(importer))}` } : undefined,
      );
    },
  };
}

/**
 * `fetch(new URL("./font.ttf", import.meta.url))` on the server, which is how edge code reads a file. Node cannot fetch
 * from the disk and a worker has none, so the bytes go into a module of their own that loads on first use.
 * @module
 */
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { Plugin } from "esbuild";
import { quote } from "../base/paths.ts";

const NAMESPACE = "fetched";

/** An expression that takes the place of the `fetch` of a file, which is named from the module's folder. */
export function fetchSource(path: string): string {
  return `import(${quote(`${NAMESPACE}:${path}`)}).then((file) => file.respond())`;
}

/** Supplies the modules that `fetchSource` names. */
export function fetchedPlugin(): Plugin {
  return {
    name: "fetched",
    setup(build): void {
      build.onResolve({ filter: /^fetched:/ }, ({ path, resolveDir }) => ({
        path: resolve(resolveDir, path.slice(NAMESPACE.length + 1)),
        namespace: NAMESPACE,
      }));
      build.onLoad({ filter: /./, namespace: NAMESPACE }, ({ path }) => {
        const bytes = `Buffer.from("${readFileSync(path, "base64")}", "base64")`;
        return { contents: `export const respond = () => new Response(${bytes});`, watchFiles: [path] };
      });
    },
  };
}

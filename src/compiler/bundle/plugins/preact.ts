/**
 * Decides what each of Preact's modules is. The server has Preact as it is published. A browser gets its elements from
 * its readable source, and `react/` in the place of its diff and its hooks.
 * @module
 */
import { readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, sep } from "node:path";
import type { OnResolveResult, PluginBuild } from "esbuild";
import { ownFile } from "../../base/paths.ts";
import type { Side } from "../../base/side.ts";

const require = createRequire(import.meta.url);
const PUBLISHED = /^preact(\/(hooks|jsx-runtime))?$/;
/** Our own modules that take something from the real package. */
const LAYER = ownFile("react") + sep;

const EVERYWHERE: Record<string, string | undefined> = {
  "preact/compat": "react/preact/compat.ts",
  "preact/compat/client": "react/dom-client.ts",
  "preact/compat/jsx-runtime": "react/jsx-runtime.ts",
  "preact/compat/jsx-dev-runtime": "react/jsx-runtime.ts",
  "preact/compat/compiler-runtime": "react/compiler-runtime.ts",
};
const IN_BROWSERS: Record<string, string | undefined> = {
  "preact": "react/preact/core.ts",
  "preact/hooks": "react/hooks.ts",
  "preact/compat/server": "react/dom-server.ts",
  "preact-render-to-string": "react/dom-server.ts",
  "@preact/signals": "react/preact/signals.ts",
};

function sourceFolder(): string {
  return join(dirname(realpathSync(require.resolve("preact/package.json"))), "src");
}

/** The file for a specifier, or nothing if esbuild is to look for it in our package. */
export function resolvePreact(path: string, importer: string, side: Side): OnResolveResult | undefined {
  const replaces = side === "browser" && !importer.startsWith(LAYER);
  const own = EVERYWHERE[path] ?? (replaces ? IN_BROWSERS[path] : undefined);
  if (own) return { path: ownFile(own) };
  if (!PUBLISHED.test(path)) return;
  // Preact has one file for every platform, and esbuild would take a while to say so.
  if (side === "server") return { path: realpathSync(require.resolve(path)) };
  // What nobody uses is left out, although it would change `options` as it loads.
  const file = path === "preact" ? join(sourceFolder(), "index.js") : realpathSync(require.resolve(path));
  return { path: file, sideEffects: false };
}

/** Lets Preact's diff be shaken out of a browser's bundle. Its `options` hold on to it through the handler of errors. */
export function patchPreact(build: PluginBuild): void {
  const source = sourceFolder();
  build.onResolve(
    { filter: /^\.\.?\/(diff\/)?(catch-error|children|component|create-\w+|index|props|render)$/ },
    (args) => {
      if (args.importer.startsWith(source)) {
        return {
          path: join(args.resolveDir, `${args.path}.js`),
          sideEffects: false,
        };
      }
    },
  );
  build.onLoad(
    { filter: /preact[\\/]src[\\/]options\.js$/ },
    ({ path }) => path.startsWith(source) ? { contents: "export default {};" } : undefined,
  );
  // Only the diff reads an element's private fields. One is a serial number, which would make equal elements differ.
  build.onLoad(
    { filter: /preact[\\/]src[\\/]create-element\.js$/ },
    ({ path }) =>
      path.startsWith(source) ? { contents: readFileSync(path, "utf8").replace(/^\s+_\w+: .*$/gm, "") } : undefined,
  );
}

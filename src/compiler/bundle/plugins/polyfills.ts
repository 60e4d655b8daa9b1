/**
 * Polyfills of `fetch`, which Next.js swaps for the browser's own. Theirs are weight, and give poorer responses.
 * @module
 */
import type { Plugin } from "esbuild";

const FUNCTION = "module.exports = self.fetch.bind(self); module.exports.default = module.exports;";
const STAND_INS: Record<string, string> = {
  "unfetch": FUNCTION,
  "isomorphic-unfetch": FUNCTION,
  "whatwg-fetch": "export const { fetch, Headers, Request, Response } = self;",
};

/** The plugin for the browser's bundle. */
export function polyfillsPlugin(): Plugin {
  const namespace = "skerry-polyfill";
  return {
    name: "polyfills",
    setup(build): void {
      build.onResolve(
        { filter: RegExp(`^(${Object.keys(STAND_INS).join("|")})$`) },
        ({ path }) => ({ path, namespace }),
      );
      build.onLoad({ filter: /./, namespace }, ({ path }) => ({ contents: STAND_INS[path] }));
    },
  };
}

/**
 * Node's built-in modules in browser code. Those that Next.js replaces are replaced, and any other that is still
 * needed after tree-shaking fails the build with the chain of imports that leads to it.
 * @module
 */
import { builtinModules } from "node:module";
import { join } from "node:path";
import type { Metafile, Plugin } from "esbuild";
import { isFolder } from "../../base/disk.ts";
import { findInstalled } from "../../base/installed.ts";
import { isInPackage, packageRoot } from "../../base/paths.ts";
import { Problem } from "../../base/problem.ts";
import type { Project } from "../../project/project.ts";

/**
 * The package that stands in for each built-in. Those up to `util` come with Skerry. An app may install the rest, and
 * has them if it has Next.js.
 */
const STAND_INS: Record<string, string> = {
  buffer: "buffer/",
  events: "events/",
  path: "path-browserify",
  querystring: "querystring-es3",
  assert: "assert/",
  stream: "stream-browserify",
  string_decoder: "string_decoder/",
  url: "url/",
  util: "util/",
  constants: "constants-browserify",
  crypto: "crypto-browserify",
  domain: "domain-browser",
  http: "stream-http",
  https: "https-browserify",
  os: "os-browserify",
  process: "process/",
  punycode: "punycode/",
  timers: "timers-browserify",
  tty: "tty-browserify",
  vm: "vm-browserify",
  zlib: "browserify-zlib",
};

// Bun lists some packages among its built-ins.
const NAMES = builtinModules.filter((name) => !/^(bun|ws$|undici$|node:)/.test(name));
const BUILT_IN = new RegExp(`^(node:.+|${NAMES.join("|")})$`);

/** Resolves built-ins for the browser's bundle. */
export function builtInsPlugin({ root }: Project): Plugin {
  const marker = {};
  return {
    name: "built-ins",
    setup(build): void {
      build.onResolve({ filter: BUILT_IN }, async ({ path, resolveDir, importer, kind, pluginData }) => {
        if (pluginData === marker) return;
        // The app's `baseUrl`, an installed package of that name or a package's `browser` field may have an answer.
        if (!(await build.resolve(path, { resolveDir, importer, kind, pluginData: marker })).errors.length) return;
        for (const folder of Object.hasOwn(STAND_INS, path) ? [resolveDir, packageRoot] : []) {
          const standIn = await build.resolve(STAND_INS[path], { resolveDir: folder, kind, pluginData: marker });
          if (!standIn.errors.length) return standIn;
        }
        const next = Object.hasOwn(STAND_INS, path) && findInstalled("next", root);
        const copy = next && join(next.folder, "dist", "compiled", STAND_INS[path]);
        if (copy && isFolder(copy)) return build.resolve(copy.replace(/[\\/]$/, ""), { resolveDir: root, kind });
        return { path, external: true, sideEffects: false };
      });
    },
  };
}

/** Throws if a built-in is left in the browser's files. */
export function checkBuiltIns({ inputs, outputs }: Metafile, project: Project): void {
  for (const output of Object.values(outputs)) {
    for (const { path, external, kind } of output.imports) {
      if (!external || !BUILT_IN.test(path)) continue;
      const importer = Object.keys(output.inputs).find((file) =>
        inputs[file].imports.some((edge) => edge.path === path)
      );
      if (!importer) continue;
      const standIn = Object.hasOwn(STAND_INS, path) && STAND_INS[path].replace("/", "");
      const install = standIn ? ` To use it in a browser, install "${standIn}".` : "";
      // Packages often require one in a `try`, or on a path that a browser never takes.
      if (kind === "require-call" && standIn && isInPackage(importer)) {
        project.warn(`${importer} requires Node's "${path}", which throws in a browser.${install}`);
        continue;
      }
      const chain = [...chainTo(importer, inputs), path].join("\n  -> ");
      throw new Problem(
        `Node's "${path}" cannot run in a browser, but browser code imports it:\n\n     ${chain}\n\n` +
          `Use it only from getServerSideProps, getStaticProps or an API route.${install}`,
        { file: importer },
      );
    }
  }
}

/** The shortest way from a file that nothing of the app's imports to `file`. */
function chainTo(file: string, inputs: Metafile["inputs"]): string[] {
  const next = new Map<string, string | undefined>([[file, undefined]]);
  let first = file;
  for (const current of next.keys()) {
    first = current;
    const importers = Object.keys(inputs).filter((name) =>
      !/^[\w-]{2,}:/.test(name) && inputs[name].imports.some(({ path }) => path === current)
    );
    if (!importers.some((name) => name !== current)) break;
    for (const name of importers) if (!next.has(name)) next.set(name, current);
  }
  const chain = [];
  for (let step: string | undefined = first; step; step = next.get(step)) chain.push(step);
  return chain;
}

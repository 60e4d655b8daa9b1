/**
 * Our own run time and Preact, bundled once for each side. The app's modules import its parts from a table, so there is
 * one copy of each and no edit compiles them again.
 * @module
 */
import { readdirSync } from "node:fs";
import { join, relative, sep } from "node:path";
import type { Plugin } from "esbuild";
import { isOwnFile, ownFile, packageRoot, quote } from "../../compiler/base/paths.ts";
import { precompiled } from "../../compiler/base/precompiled.ts";
import type { Side } from "../../compiler/base/side.ts";
import { flagsSource, runEsbuild } from "../../compiler/bundle/esbuild.ts";
import { aliasPlugin } from "../../compiler/bundle/plugins/aliases.ts";
import { forRegistry } from "./compile.ts";
import { isOurPreact } from "../../compiler/bundle/plugins/private-preact.ts";
import type { Compiler } from "./module.ts";

/** The prefix of the ids of the run time's modules. */
export const CORE = "core:";

/** The files that an app can reach, on each side. */
const REACHABLE: Record<Side, RegExp> = {
  server: /^(page|react|shared)\/|^server\/render\//,
  browser: /^(page|react|browser)\/|^shared\/(?!\w+\/(rules|env|stored-page|user-config|build))/,
};
/** These lead to files of the app's, or few apps use them, so they are compiled on demand like any other module. */
const ON_DEMAND =
  /^page\/(widget\.ts|widgets\/(region|pool)|(legacy\/)?image|server\.ts|server\/user-agent)|^react\/preact\/signals|\.d\.ts$/;
const PACKAGES: Record<string, string> = {
  "preact": "preact",
  "hooks": "preact/hooks",
  "jsxRuntime": "preact/jsx-runtime",
};
const PACKAGE_FILE = /[\\/]preact[\\/](?:[\w-]+[\\/])?dist[\\/](\w+)(?:\.module)?\.m?js$/;
const PREACT_SOURCE = /[\\/]preact[\\/]src[\\/]index\.js$/;

const SOURCES: Record<Side, string[]> = {
  server: ["page", "react", "shared", "server", "hosts", "dev/server", "dev/modules"],
  browser: ["page", "react", "shared", "browser", "dev/browser", "dev/modules"],
};

/** In development, these take the place of the files that cache pages. */
const STAND_INS: Record<string, string> = {
  "server/cache/serve.ts": "dev/server/static-pages.ts",
  "server/cache/revalidate.ts": "dev/server/revalidate.ts",
};

function isInCore(name: string, side: Side): boolean {
  return name.endsWith(".ts") && REACHABLE[side].test(name) && !ON_DEMAND.test(name) &&
    !(side === "browser" && name.startsWith("page/server/"));
}

function nameInSource(file: string): string {
  return relative(ownFile(""), file).replaceAll(sep, "/");
}

/** The id of a file that is part of the run time, or nothing for any other. */
export function coreIdOf(file: string, side: Side): string | undefined {
  if (isOwnFile(file)) return isInCore(nameInSource(file), side) ? CORE + nameInSource(file) : undefined;
  if (!isOurPreact(file)) return;
  if (side === "browser" && PREACT_SOURCE.test(file)) return `${CORE}preact`;
  const stem = PACKAGE_FILE.exec(file)?.[1];
  return stem && Object.hasOwn(PACKAGES, stem) ? CORE + PACKAGES[stem] : undefined;
}

/**
 * The run time's code: an ES module for a browser, and for the server the body of a CommonJS function. It has the
 * exports of `dev/<side>/core.ts`, and the table as `modules`.
 */
export async function coreCode(compiler: Compiler): Promise<string> {
  const { compilation: { project }, side } = compiler;
  const from = { sources: [...SOURCES[side], "dev/protocol.ts"], packages: ["preact", "devalue", "hono"] };
  const code = await precompiled(`dev-${side}`, from, () => bundleCore(compiler));
  return `const __SKERRY__ = ${flagsSource(project, side)};${code}`;
}

async function bundleCore({ compilation: { project }, side }: Compiler): Promise<string> {
  const own = ["page", "react", "shared", "browser", "server/render"].flatMap((folder) =>
    readdirSync(ownFile(folder), { recursive: true, encoding: "utf8" }).map((name) => join(ownFile(folder), name))
  ).filter((file) => coreIdOf(file, side));
  const rows = [
    ...own.map((file) => [coreIdOf(file, side)!, file]),
    ...Object.values(PACKAGES).map((name) => [CORE + name, name]),
  ].map(([id, from]) => `${quote(id)}: () => require(${quote(from)}),`);
  const contents = `export * from ${quote(ownFile(`dev/${side}/core.ts`))};
export const modules = {\n${rows.join("\n")}\n};`;
  const isBrowser = side === "browser";
  const { outputFiles: [{ text }] } = await runEsbuild(project, {
    absWorkingDir: packageRoot,
    stdin: { contents, resolveDir: packageRoot },
    plugins: [standIns(), aliasPlugin(project, side)],
    bundle: true,
    write: false,
    charset: "utf8",
    logLevel: "silent",
    tsconfigRaw: {},
    mainFields: [...isBrowser ? ["browser"] : [], "module", "main"],
    conditions: [],
    define: {
      "__SKERRY__.browser": `${isBrowser}`,
      "process.env.NODE_ENV": '"development"',
      ...!isBrowser && { "import.meta": "module.meta" },
    },
    ...isBrowser
      ? { format: "esm", platform: "browser", target: "es2020" }
      : { format: "cjs", platform: "node", target: "node20.19", supported: { "dynamic-import": false } },
  });
  return isBrowser ? text : forRegistry(text);
}

function standIns(): Plugin {
  return {
    name: "stand-ins",
    setup: (build) =>
      build.onResolve({ filter: /\/(serve|revalidate)\.ts$/ }, ({ path, resolveDir, importer }) => {
        const standIn = STAND_INS[nameInSource(join(resolveDir, path))];
        return standIn && importer !== ownFile(standIn) ? { path: ownFile(standIn) } : undefined;
      }),
  };
}

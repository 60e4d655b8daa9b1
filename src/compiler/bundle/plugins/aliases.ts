/**
 * Points `next/*`, `skerry/*`, `react` and their kin at our modules, and everybody at our one copy of Preact.
 * @module
 */
import { existsSync } from "node:fs";
import type { OnResolveArgs, OnResolveResult, Plugin, PluginBuild } from "esbuild";
import type { Traits } from "../../../shared/legacy/traits.ts";
import { findInstalled } from "../../base/installed.ts";
import { isInPackage, ownFile, packageRoot } from "../../base/paths.ts";
import type { Side } from "../../base/side.ts";
import { detectReactVersion } from "../../project/config/next-version.ts";
import type { Project } from "../../project/project.ts";
import { patchPreact, resolvePreact } from "./preact.ts";
import { privatePreactUsers } from "./private-preact.ts";

const EMPTY = "page/compat/empty.ts";
const ABSENT = "absent-package";

/** Modules that are not simply `page/<name>.ts`, by specifier. `skerry` is spelled `next` here. */
const MODULES: Record<string, string> = {
  "react": "react/index.ts",
  "react/jsx-runtime": "react/jsx-runtime.ts",
  "react/jsx-dev-runtime": "react/jsx-runtime.ts",
  "react/compiler-runtime": "react/compiler-runtime.ts",
  "react-dom": "react/dom.ts",
  "react-dom/client": "react/dom-client.ts",
  "react-is": "react/is.ts",
  "styled-jsx": "page/styled-jsx/index.ts",
  "styled-jsx/macro": "page/styled-jsx/css.ts",
  "server-only": EMPTY,
  "client-only": EMPTY,
  "next": EMPTY,
  "next/types": EMPTY,
  "next/dist/server/api-utils": "page/server/api-error.ts",
  "next/dist/next-server/server/api-utils": "page/server/api-error.ts",
  "next/dist/server/request-meta": "page/compat/request-meta.ts",
  "next/dist/server/web/next-url": "page/server/url.ts",
  "next/dist/server/web/spec-extension/cookies": "page/server/cookies.ts",
  "next/dist/compiled/@edge-runtime/cookies": "page/server/cookies.ts",
  "next/dist/shared/lib/constants": "page/constants.ts",
  "next/future/image": "page/image.ts",
  "next/dist/client/router": "page/router.ts",
  "next/dist/shared/lib/router-context": "page/rendering/context.ts",
  "next/dist/shared/lib/router-context.shared-runtime": "page/rendering/context.ts",
  "next/dist/next-server/lib/router-context": "page/rendering/context.ts",
};

/** The internal modules whose helpers we have. */
const HELPERS =
  /^next\/dist\/(client\/((add|has|remove)-base-path|resolve-href)|(shared|next-server)\/lib\/(utils|router\/(router|utils\/resolve-href)))$/;

/** Our module for a specifier of Next's or React's, if we have one. */
export function aliasFor(specifier: string, side: Side, traits: Traits): string | undefined {
  const name = specifier.replace(/\?.*/, "").replace(/^(skerry|@next(?=\/font))/, "next").replace(/\.js$/, "").replace(
    /\/index$/,
    "",
  )
    .replace(
      /^next\/dist\/(client|pages|shared\/lib)\/_?(?=(link|image|script|head|dynamic|app|document|error)$)/,
      "next/",
    );
  if (/^react-dom\/server(\.\w+)?$/.test(name)) {
    return ownFile(side === "server" ? "server/render/dom-server.ts" : "react/dom-server.ts");
  }
  if (HELPERS.test(name)) return ownFile("page/compat/helpers.ts");
  const own = name.replace(/^next\//, "");
  const candidates = Object.hasOwn(MODULES, name) ? [MODULES[name]] : [
    ...traits.hasOldModules && specifier.startsWith("next/") ? [`page/legacy/${own}.ts`] : [],
    ...name.startsWith("react") ? [] : [`page/${own}.ts`],
  ];
  return candidates.map(ownFile).find((file) => existsSync(file));
}

/** The plugin for one side. */
export function aliasPlugin({ config, root }: Project, side: Side): Plugin {
  const known = new Map<string, Promise<OnResolveResult> | OnResolveResult>();
  const marker = {};
  const hasPrivatePreact = privatePreactUsers(root);

  function fromOurPackage(build: PluginBuild, path: string): Promise<OnResolveResult> {
    return build.resolve(path, { resolveDir: packageRoot, kind: "import-statement", pluginData: marker });
  }

  function resolveOnce(build: PluginBuild, { path }: OnResolveArgs): Promise<OnResolveResult> | OnResolveResult {
    if (/^@?preact/.test(path)) return fromOurPackage(build, path);
    const file = aliasFor(path, side, config.traits);
    if (file) return { path: file };
    if (/^(next|skerry)\/og\b/.test(path)) {
      return { errors: [{ text: `"${path}" runs only on the server.\nImport it from an API route.` }] };
    }
    const hint = "It is internal to Next.js or React. See docs/migrating.md for what to use instead.";
    return { errors: [{ text: `Skerry has no "${path}".\n${hint}` }] };
  }

  return {
    name: "aliases",
    setup(build): void {
      const filter =
        /^((next|skerry|react|react-dom|react-is|styled-jsx|preact(-render-to-string)?|@next\/font|@preact\/signals(-core)?)(\/|$)|(server|client)-only$)/;
      // Packages read a version there, and the app need not have any of the three.
      build.onResolve({ filter: /^(next|react|react-dom)\/package\.json$/ }, ({ path, resolveDir }) => {
        const [name] = path.split("/");
        return findInstalled(name, resolveDir) ? undefined : { path: name, namespace: ABSENT };
      });
      build.onLoad({ filter: /./, namespace: ABSENT }, ({ path: name }) => {
        const major = name === "next" ? config.settings.nextVersion : detectReactVersion(root) ?? 19;
        return { contents: JSON.stringify({ name, version: `${major}.0.0` }), loader: "json" };
      });
      build.onResolve({ filter }, (args) => {
        if (args.pluginData === marker || args.path.endsWith("/package.json")) return;
        if (/^@?preact/.test(args.path) && hasPrivatePreact(args.importer)) return;
        // Old packages take tables and helpers from a copy of React 15 that they bring along.
        if (/^react(-dom)?\/lib\//.test(args.path) && isInPackage(args.importer)) return;
        const preact = /^@?preact/.test(args.path) && resolvePreact(args.path, args.importer, side);
        if (preact) return preact;
        if (!known.has(args.path)) known.set(args.path, resolveOnce(build, args));
        return known.get(args.path);
      });
      // An API route may be a Hono app without the app having installed Hono.
      build.onResolve({ filter: /^hono(\/|$)/ }, async ({ path, resolveDir, kind, pluginData }) => {
        if (pluginData) return;
        const own = await build.resolve(path, { resolveDir, kind, pluginData: marker });
        return own.errors.length ? fromOurPackage(build, path) : undefined;
      });
      if (side === "browser") patchPreact(build);
    },
  };
}

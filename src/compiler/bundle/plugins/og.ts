/**
 * `ImageResponse`, from `next/og` or `@vercel/og`. Its renderer weighs 2 MB, so it is not ours but the app's: the copy
 * inside its Next.js, or else its `@vercel/og`. The edge edition of either runs on every target.
 * @module
 */
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { OnResolveResult, Plugin } from "esbuild";
import { fetchSource } from "../../assets/fetched.ts";
import { isFile } from "../../base/disk.ts";
import { findInstalled } from "../../base/installed.ts";
import { isInPackage, ownFile, quote } from "../../base/paths.ts";
import type { Project } from "../../project/project.ts";

const NAMESPACE = "og";
const RENDERERS = [
  ["next", "dist/compiled/@vercel/og/index.edge.js"],
  ["@vercel/og", "dist/index.edge.js"],
  // The first releases had no other edition.
  ["@vercel/og", "dist/index.js"],
];
const FONT_FETCH = /\bfetch\(\s*new URL\("([^"]+)",\s*import\.meta\.url\)\s*\)/g;
const MISSING = 'ImageResponse draws with "@vercel/og", which is not installed.\nRun: npm install @vercel/og';

/** The plugin for the server. It has to come before the aliases. */
export function ogPlugin(project: Project): Plugin {
  const { root, config: { traits } } = project;
  const sources: Record<string, string> = {
    "response": responseSource(project),
    "server": `export * from ${quote(ownFile("page/server.ts"))}; export { ImageResponse } from "next/og";`,
  };

  function findRenderer(from: string): OnResolveResult {
    const path = [from, root].flatMap((folder) =>
      RENDERERS.flatMap(([name, file]) => {
        const installed = findInstalled(name, folder);
        return installed ? join(installed.folder, file) : [];
      })
    ).find(isFile);
    return path ? { path, namespace: NAMESPACE } : { errors: [{ text: MISSING }] };
  }

  return {
    name: "og",
    setup(build): void {
      let renderer: OnResolveResult | undefined;
      build.onResolve({ filter: /^((next|skerry|@vercel)\/og|next\/og\.js)$/ }, ({ resolveDir }) => {
        renderer ??= findRenderer(resolveDir);
        return renderer.errors ? renderer : { path: "response", namespace: NAMESPACE };
      });
      build.onResolve({ filter: /^og:renderer$/ }, () => renderer ?? findRenderer(root));
      // Next.js 13 had it among the things for middleware, which should not load it unasked.
      if (traits.ogIsInServerModule && !traits.hasOldModules) {
        build.onResolve({ filter: /^next\/server$/, namespace: "file" }, ({ importer }) => {
          if (isInPackage(importer) || !readFileSync(importer, "utf8").includes("ImageResponse")) return;
          return { path: "server", namespace: NAMESPACE };
        });
      }
      build.onLoad({ filter: /./, namespace: NAMESPACE }, ({ path }) => {
        if (Object.hasOwn(sources, path)) return { contents: sources[path], resolveDir: root };
        const contents = readFileSync(path, "utf8").replace(FONT_FETCH, (_, font) => fetchSource(font));
        return { contents, resolveDir: dirname(path) };
      });
    },
  };
}

function responseSource(project: Project): string {
  return `import { ImageResponse as Drawn } from "og:renderer";
export class ImageResponse extends Response {
  constructor(element, options = {}) {
    const headers = new Headers({ "content-type": "image/png", "cache-control": ${quote(cachingOf(project))} });
    new Headers(options.headers).forEach((value, name) => headers.set(name, value));
    super(new Drawn(element, options).body, { headers, status: options.status, statusText: options.statusText });
  }
}`;
}

function cachingOf({ dev, config }: Project): string {
  if (dev) return "no-cache, no-store";
  return config.traits.ogIsImmutable
    ? "public, immutable, no-transform, max-age=31536000"
    : "public, max-age=0, must-revalidate";
}

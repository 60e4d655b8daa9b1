/**
 * Finds an app's routes, islands, widgets and special files.
 * @module
 */
import { existsSync, readdirSync, realpathSync } from "node:fs";
import { basename, dirname, extname, join, relative, sep } from "node:path";
import type { HandlerKind } from "../../shared/formats/manifest.ts";
import { segmentsOf } from "../../shared/routing/routes.ts";
import { isFolder, statOf } from "../base/disk.ts";
import { findAppFolder, handlersIn, unservedIn } from "./app-folder.ts";
import { NESTED_MIDDLEWARE } from "./legacy/nested-middleware.ts";
import { ownFile } from "../base/paths.ts";
import { Problem } from "../base/problem.ts";
import { readText } from "../base/text.ts";
import { nextSays } from "../../shared/next-words.ts";

/** The app's files, all absolute and with symlinks resolved. */
export interface AppFiles {
  /** The `pages/` folder. */
  folder: string;
  /** By route. It has `/_error`, and without a custom one `/404` and `/500`, which are ours unless the app has them. */
  pages: Record<string, string>;
  /** By route: those of `pages/api/`, and the handlers of `app/`. */
  apis: Record<string, string>;
  /** What each route from `app/` is. */
  handlers: Record<string, HandlerKind>;
  /** The other files of `app/` that Next.js would serve, and handlers whose route `pages/` has too. */
  unserved: string[];
  /** Absent where the app has none. */
  app?: string;
  document?: string;
  middleware?: string;
  /** The `_middleware` files of Next.js 12.0 and 12.1, by the route of their folder, which for `pages/` is empty. */
  nestedMiddleware?: Record<string, string>;
  instrumentation?: string;
  /** Runs in the browser before any of the app's other code. */
  clientInstrumentation?: string;
  islands: string[];
  /** By name, the files in `widgets/` that look like widgets. Only running one shows that it is. */
  widgets: Record<string, string>;
}

const CODE = ["tsx", "ts", "jsx", "js", "mts", "mjs"];
const NOT_SOURCE = /^(\._|\.#|\.DS_Store$|node_modules$|\.git$)|\.d\.[cm]?ts$/;

/** The app's `pages/` folder. Throws if it has none. */
export function findPagesFolder(root: string): string {
  const folder = [join(root, "pages"), join(root, "src", "pages")].find(isFolder);
  if (folder) return folder;
  if (["app", "src/app"].some((name) => isFolder(join(root, name)))) {
    throw new Problem(`${root} has an app/ folder but no pages/. Skerry runs the Pages Router, not the App Router.`);
  }
  throw new Problem(
    `There is no pages/ or src/pages/ folder in ${root}. Create pages/index.tsx, or name the app's folder.`,
  );
}

/**
 * Returns the route for a page file that has lost its extension. Brackets survive because `router.pathname` has them.
 * @example routeOf("blog/[slug]/index") // "/blog/[slug]"
 */
function routeOf(path: string): string {
  // macOS may spell accents in file names as two characters, where URLs have one.
  return `/${path.normalize("NFC").replace(/(^|\/)index$/, "")}`;
}

/** Lists the files of the app in `root`. */
export function scanApp(root: string, { extensions }: { extensions: string[] }): AppFiles {
  const folder = findPagesFolder(root);
  const nameOf = (file: string) => relative(root, file).replaceAll(sep, "/");
  const longestFirst = extensions.toSorted((a, b) => b.length - a.length);
  const found = new Map<string, string>();
  for (const path of filesUnder(folder)) {
    const extension = longestFirst.find((ending) => path.endsWith(`.${ending}`));
    if (!extension) continue;
    const file = join(folder, path);
    const route = routeOf(path.slice(0, -extension.length - 1));
    const other = found.get(route);
    if (other) {
      throw new Problem(
        `this file and ${nameOf(other)} both serve ${route}.\nRemove or rename one.` +
          nextSays("Duplicate page detected."),
        {
          file: nameOf(file),
        },
      );
    }
    found.set(route, file);
  }
  const nested = [...found].filter(([route]) => route.endsWith("/_middleware"));
  for (const [route] of nested) found.delete(route);
  const appFolder = findAppFolder(root, folder);
  const inApp = appFolder ? filesUnder(appFolder) : [];
  const handlers: AppFiles["handlers"] = {};
  const unserved = unservedIn(appFolder!, inApp);
  for (const { route, kind, file } of handlersIn(appFolder!, inApp, longestFirst)) {
    if (found.has(route)) unserved.push(file);
    else {
      found.set(route, file);
      handlers[route] = kind;
    }
  }
  checkRoutes(found, nameOf);

  const beside = (names: string[]) =>
    names.flatMap((name) => [...longestFirst, ...CODE].map((ending) => join(dirname(folder), `${name}.${ending}`)))
      .filter((file) => existsSync(file)).map((file) => realpathSync(file))[0];
  const files: AppFiles = {
    folder: realpathSync(folder),
    pages: {},
    apis: {},
    handlers,
    unserved,
    middleware: beside(["proxy", "middleware"]),
    instrumentation: beside(["instrumentation"]),
    clientInstrumentation: beside(["instrumentation-client"]),
    islands: codeUnder(join(dirname(folder), "islands")).map((file) => realpathSync(file)),
    widgets: findWidgets(join(dirname(folder), "widgets"), nameOf),
  };
  for (const [route, link] of found) {
    const file = realpathSync(link);
    if (route === "/_app") files.app = file;
    else if (route === "/_document") files.document = file;
    else files[handlers[route] || /^\/api(\/|$)/.test(route) ? "apis" : "pages"][route] = file;
  }
  for (const [route, file] of nested) {
    if (files.middleware && !files.nestedMiddleware) {
      throw new Problem(`the app also has ${nameOf(files.middleware)}.\nMove this code into it.`, {
        file: nameOf(file),
      });
    }
    files.middleware = NESTED_MIDDLEWARE;
    (files.nestedMiddleware ??= {})[route.slice(0, -"/_middleware".length)] = realpathSync(file);
  }
  if (!files.pages["/_error"]) {
    files.pages["/_error"] = ownFile("page/defaults/error.ts");
    for (const status of [404, 500]) files.pages[`/${status}`] ??= ownFile(`page/defaults/${status}.ts`);
  }
  return files;
}

function checkRoutes(found: Map<string, string>, nameOf: (file: string) => string): void {
  const shapes = new Map<string, string>();
  for (const [route, file] of found) {
    const fault = (reason: string) => new Problem(reason, { file: nameOf(file) });
    const segments = segmentsOf(route);
    const names = segments.flatMap((segment) => segment.names);
    const repeated = names.find((name, index) => names.indexOf(name) !== index);
    if (repeated) throw fault(`the route has two params named "${repeated}".\nRename one.`);
    if (segments.slice(0, -1).some(({ kind }) => kind === "rest" || kind === "optional")) {
      throw fault("a catch-all has to be the last part of a route.\nMove the file, or use a plain [param].");
    }
    if (segments.some(({ kind, text }) => kind === "partial" && /\[\[|\[\.{3}/.test(text))) {
      const words = /\[\[[^.]/.test(route) ? nextSays("Optional route parameters are not yet supported.") : "";
      throw fault(`a dynamic segment is malformed.\nWrite [name], [...name] or [[...name]].${words}`);
    }
    const shape = route.replace(/\[+\.{3}[^\]]+\]+/, "*").replace(/\[[^\]]+\]/g, "[]");
    for (const taken of route.endsWith("]]") ? [shape, shape.slice(0, -2) || "/"] : [shape]) {
      if (shapes.has(taken)) {
        throw fault(
          `this file and ${shapes.get(taken)} serve the same paths.\nRemove or rename one.${
            nextSays(clashOf(taken, `${route} ${shapes.get(taken)}`.includes("[[...")))
          }`,
        );
      }
      shapes.set(taken, nameOf(file));
    }
  }
}

function clashOf(shape: string, isOptional: boolean): string {
  if (!isOptional) return "You cannot use different slug names for the same dynamic path.";
  return shape.endsWith("*")
    ? "You cannot use both an required and optional catch-all route at the same level."
    : "You cannot define a route with the same specificity as a optional catch-all route.";
}

// Many Next.js apps have a widgets/ folder of ordinary components, which must not be loaded just to find that out.
function findWidgets(folder: string, nameOf: (file: string) => string): Record<string, string> {
  const widgets: Record<string, string> = {};
  for (const file of codeUnder(folder)) {
    const source = readText(file, nameOf(file));
    const fromPackage =
      /\bdefault\b[^;]*\}\s*from\s*["'][^.]|import\s+\{?\s*(\w+)[^;]*from\s*["'][^.][^]*export\s+default\s+\1\s*;?\s*$/;
    if (!/\bdefault\b/.test(source) || !(source.includes("defineWidget") || fromPackage.test(source))) continue;
    const name = basename(file, extname(file));
    widgets[name === "index" ? basename(dirname(file)) : name] ??= realpathSync(file);
  }
  return widgets;
}

/** The code files in a folder, which need not exist, less tests and stories. */
export function codeUnder(folder: string): string[] {
  const isCode = (path: string) => CODE.includes(extname(path).slice(1)) && !/\.(test|spec|stories)\.\w+$/.test(path);
  return isFolder(folder) ? filesUnder(folder).filter(isCode).map((path) => join(folder, path)) : [];
}

/** Paths with forward slashes, sorted. Symlinks are followed, but not into a folder that they lie in. */
function filesUnder(folder: string, above: string[] = []): string[] {
  const real = realpathSync(folder);
  if (above.includes(real)) return [];
  return readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !NOT_SOURCE.test(name)).flatMap((entry) => {
    const path = join(folder, entry.name);
    const kind = entry.isSymbolicLink() ? statOf(path) : entry;
    if (kind?.isDirectory()) return filesUnder(path, [...above, real]).map((inner) => `${entry.name}/${inner}`);
    return kind?.isFile() ? [entry.name] : [];
  }).sort();
}

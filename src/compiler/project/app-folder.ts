/**
 * Reads an `app/` folder beside `pages/`: the handlers that Skerry serves, and the files that it does not.
 * @module
 */
import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import type { HandlerKind } from "../../shared/formats/manifest.ts";
import { isFolder } from "../base/disk.ts";
import { readText } from "../base/text.ts";

/** A file of `app/` that answers requests with a `Response`, or with data that becomes one. */
export interface Handler {
  route: string;
  kind: HandlerKind;
  file: string;
}

/** Pages, and files that the App Router would serve as they are or link from its pages. */
const UNSERVED = /(^|\/)((page|layout)\.([jt]sx?|mdx?)|sitemap\.xml)$|^(robots\.txt|manifest\.(json|webmanifest))$/;

/** The app's `app/` folder, if it has one. */
export function findAppFolder(root: string, pagesFolder: string): string | undefined {
  const folder = [join(root, "app"), join(dirname(pagesFolder), "app")].find(isFolder);
  // Where case is not told apart, that also finds a folder named `App`.
  return folder && readdirSync(dirname(folder)).includes("app") ? folder : undefined;
}

/** The handlers among the `paths` in the folder. `extensions` has the longest first. */
export function handlersIn(folder: string, paths: string[], extensions: string[]): Handler[] {
  return paths.filter(isRoutable).flatMap((path) => {
    const extension = extensions.find((ending) => path.endsWith(`.${ending}`));
    if (!extension) return [];
    const folders = path.slice(0, -extension.length - 1).normalize("NFC").split("/");
    const name = folders.pop()!;
    const above = folders.filter((part) => !/^\(.*\)$|^@/.test(part)).map((part) => `/${part.replaceAll("%5F", "_")}`);
    const file = join(folder, path);
    const handler = handlerNamed(name, above.join(""), () => readText(file));
    return handler ? { ...handler, file } : [];
  });
}

/** The files among `paths` that only the App Router would serve. */
export function unservedIn(folder: string, paths: string[]): string[] {
  return paths.filter((path) => isRoutable(path) && UNSERVED.test(path)).map((path) => join(folder, path));
}

function isRoutable(path: string): boolean {
  return !/(^|\/)_[^/]*\//.test(path);
}

// `app` is also a common name for a folder of ordinary modules, so a file has to export what its name asks for.
function handlerNamed(name: string, at: string, read: () => string): Omit<Handler, "file"> | undefined {
  if (name === "route") {
    const hasMethod = /\b(GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS)\b|\bexport\s*\*/.test(read());
    return hasMethod ? { route: at || "/", kind: "route" } : undefined;
  }
  if (!["sitemap", "robots", "manifest"].includes(name) || !/\bdefault\b/.test(read())) return;
  if (name === "sitemap") {
    return { route: at + (/\bgenerateSitemaps\b/.test(read()) ? "/sitemap/[__id].xml" : "/sitemap.xml"), kind: name };
  }
  if (at) return;
  return name === "robots"
    ? { route: "/robots.txt", kind: name }
    : { route: "/manifest.webmanifest", kind: "manifest" };
}

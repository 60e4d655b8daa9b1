/**
 * The middleware of an app that has `_middleware` files. In its bundle, `nestedMiddlewareSource` takes the place of
 * this file's text.
 * @module
 */
import { ownFile } from "../../base/paths.ts";

/** Stands as the app's middleware file. */
export const NESTED_MIDDLEWARE: string = ownFile("compiler/project/legacy/nested-middleware.ts");

/** The app's files, each by the route or folder that it serves. */
interface Routed {
  nestedMiddleware?: Record<string, string>;
  pages: Record<string, string>;
  apis: Record<string, string>;
}

/** A module that runs the files in turn. */
export function nestedMiddlewareSource({ nestedMiddleware = {}, pages, apis }: Routed): string {
  const text = JSON.stringify;
  const files = Object.entries(nestedMiddleware).sort(([a], [b]) => a.split("/").length - b.split("/").length);
  return `import { chainMiddleware } from ${text(ownFile("page/server/legacy/nested-middleware.ts"))};
${files.map(([, file], index) => `import * as module${index} from ${text(file)};`).join("\n")}
const modules = [${files.map(([folder], index) => `[${text(folder)}, module${index}]`)}];
export const middleware = chainMiddleware(modules, ${text(Object.keys({ ...pages, ...apis }))});`;
}

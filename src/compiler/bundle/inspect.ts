/**
 * Runs the server's bundle to learn what reading the source cannot show.
 * @module
 */
import type { ServerBundle } from "../../shared/formats/build.ts";
import type { PageFacts } from "../../shared/formats/manifest.ts";
import type { MiddlewareMatcher } from "../../shared/routing/rules.ts";
import { compileMatchers } from "../project/config/matchers.ts";
import { isOwnFile } from "../base/paths.ts";
import { appFrames, placeAt, Problem } from "../base/problem.ts";
import type { Project } from "../project/project.ts";
import { readText } from "../base/text.ts";

type Loader = () => Promise<{ default?: { body?: { definition?: unknown } }; config?: { matcher?: unknown } }>;

/** What running the app showed. */
export interface Inspection {
  facts: Record<string, PageFacts>;
  middleware: MiddlewareMatcher[] | null;
  /** The files that really are widgets. */
  widgets: string[];
}

/** Loads every page, the middleware and the widgets. Whatever fails is a `Problem` that names its file. */
export async function inspectApp(project: Project, bundle: ServerBundle): Promise<Inspection> {
  const { files, config, nameOf } = project;
  const modules = bundle.modules as { middleware?: Loader; widgets: Record<string, Loader> };
  const failed = (file: string) => (error: unknown) => Promise.reject(crashIn(nameOf(file), error, project));
  // Pages may set up a package that they share, such as a highlighter. As on Next.js, the front page gets there first.
  const routes = Object.keys(files.pages).sort();
  const facts = await bundle.inspectPages(bundle.modules, config.settings, routes).catch((error) => {
    throw problemOfPage(error, project);
  });

  const widgets = [];
  for (const [name, file] of Object.entries(files.widgets)) {
    const listed = config.settings.products.some(({ regions }) => Object.values(regions).flat().includes(name));
    // A file that only re-exports a package's component may be no widget, and unable to load on a server.
    const certain = listed || readText(file).includes("defineWidget");
    const module = await modules.widgets[name]().catch(certain ? failed(file) : () => undefined);
    if (module?.default?.body?.definition) widgets.push(file);
    else if (listed) {
      throw new Problem("a region names this file, but its default export is no widget.\nMake it with defineWidget.", {
        file: nameOf(file),
      });
    }
  }
  if (!files.middleware) return { facts, widgets, middleware: null };
  const { config: { matcher } = {} } = await modules.middleware!().catch(failed(files.middleware));
  return { facts, widgets, middleware: compileMatchers(matcher, config.settings, nameOf(files.middleware)) };
}

/** The error for something that a page did wrong, with its file and, where one can be told, its line. */
export function problemOfPage(error: unknown, project: Project): unknown {
  const { files, nameOf } = project;
  const { route, reason, about, cause } = error as { route?: string; reason?: string; about?: string; cause?: unknown };
  const file = route && { ...files.pages, "/_app": files.app, "/_document": files.document }[route];
  if (!file) return error;
  if (!reason) return crashIn(isOwnFile(file) ? nameOf(files.app ?? files.folder) : nameOf(file), cause, project);
  const source = readText(file);
  const offset = about ? source.indexOf(about) : -1;
  return new Problem(reason, offset < 0 ? { file: nameOf(file) } : placeAt(nameOf(file), source, offset));
}

function crashIn(file: string, error: unknown, { root }: Project): Problem {
  const message = error instanceof Error ? error.message : String(error);
  const fix = /\b(window|document|self|navigator|localStorage)\b.* not defined|find variable/.test(message)
    ? [
      "The server has no browser globals. Use them in an effect, or load the component with dynamic(..., { ssr: false }).",
    ]
    : [];
  return new Problem([`it failed on the server: ${message}`, ...fix, ...appFrames(error, root)].join("\n"), { file });
}

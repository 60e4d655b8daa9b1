/**
 * Compiles one page by the steps of a production build: for the server, then its hydrate mode, then for the browser,
 * then its stylesheets.
 * @module
 */
import { Problem } from "../../compiler/base/problem.ts";
import { type Choice, chooseModes } from "../../compiler/hydration/index.ts";
import type { Analysis } from "../../compiler/hydration/module.ts";
import { declaredMode } from "../../compiler/hydration/waking/survey.ts";
import { pageEntry } from "../../compiler/bundle/browser-entries.ts";
import { appFile } from "../../compiler/bundle/server.ts";
import type { Compilation } from "../../compiler/bundle/compilation.ts";
import { inspectApp, type Inspection } from "../../compiler/bundle/inspect.ts";
import { Stylesheets } from "../../compiler/output/stylesheets.ts";
import type { AppModules, Loader } from "../../server/site.ts";
import type { ServerBundle } from "../../shared/formats/build.ts";
import type { Manifest, PageRoute } from "../../shared/formats/manifest.ts";
import { nextSays } from "../../shared/next-words.ts";
import type { BrowserCode } from "./browser-code.ts";
import type { Module } from "../modules/module.ts";
import type { ServerCode } from "./server-code.ts";

/** A compiled page, with its share of the manifest. */
export interface CompiledPage extends Pick<Manifest, "lazy" | "islands"> {
  built: PageRoute;
  /** Why it has its mode. */
  reason: string;
  /** Whether a build would let it wake part by part. Here it hydrates whole. */
  wakes?: boolean;
  /** The ids of its entries on each side. */
  roots: { server: string[]; browser: string[] };
  /** The last revision that may have changed what the server sends for it, other than through the browser's code. */
  contentRevision: number;
}

/** Compiles pages. */
export class PageCompiler {
  readonly #compilation: Compilation;
  readonly #server: ServerCode;
  readonly #browser: BrowserCode;
  readonly #isBegun = new Set<string>();
  #analyses = new Map<string, Promise<Analysis>>();

  constructor(compilation: Compilation, { server, browser }: { server: ServerCode; browser: BrowserCode }) {
    this.#compilation = compilation;
    this.#server = server;
    this.#browser = browser;
  }

  /** The loaders of the app's modules, which compile what they load. */
  modules(): AppModules & { widgets: Record<string, Loader> } {
    const { project } = this.#compilation;
    const { pages, apis, document, middleware, instrumentation, widgets } = project.files;
    const loader = (file: string) => () => this.#server.load(file);
    const loaders = (files: Record<string, string>) =>
      Object.fromEntries(Object.entries(files).map(([name, file]) => [name, loader(file)]));
    return {
      routes: loaders({ "/_app": appFile(project), ...document && { "/_document": document }, ...pages, ...apis }),
      widgets: loaders(widgets),
      middleware: middleware ? loader(middleware) : undefined,
      instrumentation: instrumentation ? loader(instrumentation) : undefined,
    };
  }

  /** Runs these pages, the widgets and the middleware. An error of the app's is thrown as it is, with its stack. */
  async inspect(routes: string[]): Promise<Inspection> {
    const core = await this.#server.core;
    const modules = this.modules();
    const { project } = this.#compilation;
    if (modules.middleware) await modules.middleware();
    const facts = await core.inspectPages(modules, project.config.settings, routes).catch((error) => {
      throw error.cause ?? error;
    });
    return inspectApp(project, { modules, inspectPages: () => Promise.resolve(facts) } as unknown as ServerBundle);
  }

  /** Drops the analyses that these files may have changed: their own, and those of their importers. */
  forget(files: string[]): void {
    const { graph } = this.#server;
    const ids = new Set(files.map((file) => graph.idOf(file)));
    // A page that is being compiled goes on with the old map, and cannot put what it read earlier into the new one.
    this.#analyses = new Map([...this.#analyses].filter(([file]) => {
      const module = graph.modules.get(graph.idOf(file));
      return module?.links && !ids.has(module.id) && !module.links.some(({ id }) => ids.has(id!));
    }));
  }

  /** Compiles what the page needs and does not have yet. */
  async compile(route: string): Promise<CompiledPage> {
    const compilation = this.#compilation;
    const { project } = compilation;
    const { files, nameOf } = project;
    const known = this.#analyses;
    const file = files.pages[route];
    const server = [appFile(project), file, ...files.document ? [files.document] : []]
      .map((path) => this.#server.graph.idOf(path));
    const compiling = this.#server.graph.ensure(server);
    // Nearly every page hydrates, so esbuild can work on that while the page runs. A fault is met again below.
    if (!this.#isBegun.has(route) && /auto|page/.test(declaredMode(project, route))) {
      this.#isBegun.add(route);
      this.#browser.compile([pageEntry(route)]).catch(() => {});
    }
    await compiling;
    const { facts, widgets } = await this.inspect([route]);
    // An `exportPathMap` may leave the page out, and then the build passes.
    if (facts[route].kind === "ssr" && project.config.output === "export" && !project.config.raw.exportPathMap) {
      throw new Problem(
        "getServerSideProps needs a server, and this app is exported.\nUse getStaticProps, or fetch the data in the browser." +
          nextSays('getServerSideProps cannot be used with "output: export".'),
        { file: nameOf(file) },
      );
    }
    const graph = this.#server.graph.graphOf(server);
    const modes = await chooseModes(compilation, { graph, facts, widgets, known, survey: {} }).catch((error) => {
      known.clear();
      throw error;
    });
    // Whether any page hydrates is unknown here, so the error page is always ready to show an error in a browser.
    const { mode, wakes, reason, place }: Choice = route === "/_error"
      ? { mode: "page", reason: "it shows errors in the browser" }
      : modes.pages[route];

    const entries = mode === "page" ? [pageEntry(route)] : modes.islands;
    const browser = await this.#browser.compile(entries);
    const stylesheets = new Stylesheets(compilation, new Map([...graph, ...this.#browser.graph.graphOf(browser)]));
    const { kind, fallback, config: { amp } } = facts[route];
    const scripts = mode === "page" ? [this.#browser.scriptOf(entries[0])] : [];
    return {
      built: { kind, mode, fallback, amp, scripts, ...await stylesheets.ofPage(file) },
      reason: place ? `${reason} (${place})` : reason,
      wakes,
      lazy: Object.fromEntries(
        [...stylesheets.lazy].map(([id, { style }]) => [id, { scripts: [], styles: style ? [style] : [] }]),
      ),
      islands: Object.fromEntries(modes.islands.map((path) => [nameOf(path), [this.#browser.scriptOf(path)]])),
      roots: { server, browser },
      contentRevision: this.#contentRevision(server, mode === "page" ? browser : []),
    };
  }

  // Fast Refresh brings a change to a component. Any other code may have had a say in the page's data.
  #contentRevision(server: string[], browser: string[]): number {
    const { styles } = this.#compilation;
    const shared = new Map(this.#browser.graph.closureOf(browser, "all").map((module) => [module.id, module]));
    const revisionOf = ({ id, version }: Module) => {
      const twin = shared.get(id);
      return twin && (twin.compiled?.hasComponents || styles.isStylesheet(id)) ? twin.cutVersion : version;
    };
    return this.#server.graph.closureOf(server, "all").reduce((last, module) => Math.max(last, revisionOf(module)), 0);
  }
}

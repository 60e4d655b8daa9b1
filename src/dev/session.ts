/**
 * The app under one reading of its config. Every batch of changed files starts a revision, which has a site of its own
 * and compiles each page again, from the modules that are still good, when it is next asked for.
 * @module
 */
import { randomBytes } from "node:crypto";
import { BOOT } from "../compiler/bundle/browser-entries.ts";
import { type Compilation, createCompilation } from "../compiler/bundle/compilation.ts";
import { validateAmp } from "../compiler/output/legacy/amp.ts";
import { routeTable } from "../compiler/output/manifest.ts";
import { pooledWidgets } from "../compiler/bundle/plugins/generated.ts";
import type { Project } from "../compiler/project/project.ts";
import { type AppFiles, scanApp } from "../compiler/project/scan.ts";
import type { Host } from "../server/host.ts";
import type { Visit } from "../server/site.ts";
import type { Manifest, PageRoute } from "../shared/formats/manifest.ts";
import type { RouteTable } from "../shared/document/page-data.ts";
import { serverDecidedPatterns } from "../shared/routing/rules.ts";
import { BrowserCode } from "./compiling/browser-code.ts";
import { devFiles } from "./http/files.ts";
import type { Change } from "./modules/module-graph.ts";
import { type DevOptions, devOptionsOf, devSettingsOf } from "./options.ts";
import { type CompiledPage, PageCompiler } from "./compiling/page-compiler.ts";
import type { DocumentState, PageState } from "./protocol.ts";
import { ServerCode } from "./compiling/server-code.ts";
import type { DevSite } from "./server/static-pages.ts";

/** What a session tells its dev server. */
export interface Reporter {
  report(error: unknown, visit?: Visit): void;
  hasFailed(visit: Visit): boolean;
  /** A file has been read, which may lie outside the app's folder, as in a monorepo. */
  watch(file: string): void;
}

/** How a page is listed until it is compiled: as one that the pipeline hands to `static-pages.ts`. */
const UNCOMPILED: PageRoute = { kind: "ssg", mode: "page", fallback: "blocking", scripts: [], styles: [] };
/** Preview cookies stay valid when the config is read again. */
const SECRET = randomBytes(32).toString("hex");

/** One session. */
export class Session {
  readonly id: string = randomBytes(6).toString("hex");
  readonly compilation: Compilation;
  readonly options: DevOptions;
  readonly server: ServerCode;
  readonly browser: BrowserCode;
  /** The pages that are in memory, each as it was last compiled, and when it was last asked for. */
  readonly active: Map<string, { page: CompiledPage; usedAt: number }> = new Map();
  revision = 0;
  /** The last revision that added, removed or moved a route. */
  routesRevision = 0;
  readonly #reporter: Reporter;
  readonly #compiler: PageCompiler;
  #pages = new Map<string, Promise<CompiledPage>>();
  #site?: Promise<DevSite>;
  #host?: Host;
  #started?: Promise<void>;
  /** Why the app's files cannot be listed. */
  #fault?: unknown;

  constructor(project: Project, reporter: Reporter) {
    pooledWidgets(project);
    this.compilation = createCompilation(project);
    this.options = devOptionsOf(project.config);
    this.server = new ServerCode(this.compilation);
    this.browser = new BrowserCode(this.compilation, this.id);
    this.#reporter = reporter;
    const { styles } = this.compilation;
    this.server.graph.onRead = this.browser.graph.onRead = (file) => {
      reporter.watch(file);
      if (!styles.isStylesheet(file)) return;
      styles.compile(file).then(({ dependencies }) => dependencies.forEach(reporter.watch), () => {});
    };
    this.#compiler = new PageCompiler(this.compilation, this);
  }

  /** The site of this revision. */
  site(): Promise<DevSite> {
    const site = this.#site ??= this.#createSite();
    site.catch(() => this.#site === site && (this.#site = undefined));
    return site;
  }

  /** A page of this revision. A failure is not kept, since its cause may lie outside the files. */
  async page(route: string): Promise<CompiledPage> {
    const pages = this.#pages;
    if (!pages.has(route)) pages.set(route, this.#compile(route));
    try {
      const page = await pages.get(route)!;
      this.active.set(route, { page, usedAt: Date.now() });
      return page;
    } catch (error) {
      pages.delete(route);
      throw error;
    }
  }

  /** What a browser knows about a page. */
  stateOf(route: string, { built: { kind, mode, styles, lazyStyles }, reason, wakes }: CompiledPage): PageState {
    return { route, kind, mode, styles, lazyStyles, reason, wakes };
  }

  /** The browser's route table. Only `wanted` and the error pages are compiled: any other leads to a new document. */
  async table(wanted: string): Promise<RouteTable> {
    const { settings, middleware, pages: listed } = (await this.site()).manifest;
    const pages: Record<string, PageRoute> = {};
    for (const route of Object.keys(listed)) {
      const page = [wanted, "/404", "/_error"].includes(route) ? await this.page(route).catch(() => {}) : undefined;
      pages[route] = page ? { ...page.built, dev: undefined } : { ...UNCOMPILED, mode: "none" };
    }
    const ask = serverDecidedPatterns(settings.rules, middleware);
    return routeTable(pages, { merge: [this.browser.scriptOf(BOOT.merge)], ask });
  }

  /** Starts a revision. Returns false if the changes call for a new session instead. */
  apply(changes: Change[]): boolean {
    const { project, sources, styles } = this.compilation;
    const revision = ++this.revision;
    project.cache.filesChanged();
    // Whether a file is a widget depends on its text.
    const mayMove = changes.some(({ file, moved }) => moved || /[\\/]widgets[\\/]/.test(file));
    const rerouted = mayMove ? this.#rescan() : [];
    if (!rerouted) return false;

    const affected = [...new Set(changes.flatMap(({ file }) => styles.forget(file)))]
      .filter((sheet) => !changes.some(({ file }) => file === sheet));
    const all = [...changes, ...affected.map((file) => ({ file, moved: false }))];
    for (const { file } of changes) sources.forget(file);
    this.#compiler.forget(all.map(({ file }) => file));
    this.server.graph.invalidate(all, revision);
    // A page's entry is written from its file's name, and from what `_app` exports.
    const entries = changes.some(({ file }) => file === project.files.app)
      ? Object.keys(project.files.pages)
      : rerouted;
    this.browser.graph.invalidate([...all, ...entries.map((file) => ({ file, moved: false }))], revision);
    for (const route of this.active.keys()) if (!project.files.pages[route]) this.active.delete(route);
    this.#pages = new Map();
    this.#site = undefined;
    return true;
  }

  /** Makes the page be compiled anew when it is next asked for. */
  drop(route: string): void {
    this.active.delete(route);
    this.#pages.delete(route);
    this.#site = undefined;
  }

  /** Saves the compiled packages for the next dev server. */
  keepPackages(): void {
    this.server.graph.keep();
    this.browser.graph.keep();
  }

  /** Lets go of what was learnt about modules that have been released. */
  forgetAnalyses(): void {
    this.#compiler.forget([]);
  }

  /** Lists the app's files again. Gives the routes that now have another file, or nothing if more than routes moved. */
  #rescan(): string[] | undefined {
    const { project } = this.compilation;
    const before = project.files;
    try {
      project.files = scanApp(project.root, { extensions: project.config.pageExtensions });
      this.#fault = undefined;
    } catch (error) {
      this.#fault = error;
      return [];
    }
    const same = (part: (files: AppFiles) => unknown) =>
      JSON.stringify(part(before)) === JSON.stringify(part(project.files));
    if (!same((files) => ({ ...files, pages: 0, apis: 0 }))) return;
    if (!same(({ pages }) => pages)) this.routesRevision = this.revision;
    return Object.keys(project.files.pages).filter((route) => project.files.pages[route] !== before.pages[route]);
  }

  async #compile(route: string): Promise<CompiledPage> {
    const { id: session, revision, options: { indicator } } = this;
    const page = await this.#compiler.compile(route);
    const state: DocumentState = { session, revision, indicator, page: this.stateOf(route, page) };
    page.built.dev = JSON.stringify(state);
    return page;
  }

  async #createSite(): Promise<DevSite> {
    if (this.#fault) throw this.#fault;
    const { project } = this.compilation;
    const { root, files, config } = project;
    const core = await this.server.core;
    const host = this.#host ??= {
      ...core.createHost({
        pages: new core.PageCache({ stamp: this.id }),
        files: devFiles(project),
        optimiseImage: core.createImageOptimiser({ root, installation: import.meta.url }),
      }),
      locate: (stack) => this.server.locate(stack),
    };
    const manifest: Manifest = {
      buildId: "development",
      stamp: this.id,
      secret: SECRET,
      settings: devSettingsOf(config.settings),
      pages: Object.fromEntries(Object.keys(files.pages).map((route) => [route, UNCOMPILED])),
      apis: Object.keys(files.apis),
      handlers: files.handlers,
      middleware: null,
      lazy: {},
      islands: {},
      boot: { links: [this.browser.scriptOf(BOOT.links)], islands: [this.browser.scriptOf(BOOT.islands)] },
      table: "dev/routes.json",
    };
    const parts = { manifest, modules: this.#compiler.modules(), host, runtimeConfig: config.runtimeConfig };
    if (files.instrumentation) {
      await (this.#started ??= core.startSite(core.createSite(parts))).catch((error) => {
        this.#started = undefined;
        throw error;
      });
    }
    if (files.middleware) manifest.middleware = (await this.#compiler.inspect([])).middleware;

    const site = core.createSite(parts);
    const log = site.report;
    return Object.assign(site, {
      hasFailed: this.#reporter.hasFailed,
      checkAmp: (html: string, path: string) =>
        void validateAmp(project, html, path).catch((error) => this.#reporter.report(error)),
      report: (error: unknown, visit?: Visit) => {
        // A fault in the source is printed without our stack, and is none of `onRequestError`'s business.
        if ((error as Error | undefined)?.name !== "Problem") log(error, visit);
        this.#reporter.report(error, visit);
      },
      compile: async (route: string) => {
        const { built, lazy, islands } = await this.page(route);
        Object.assign(manifest.lazy, lazy);
        Object.assign(manifest.islands, islands);
        return built;
      },
    });
  }
}

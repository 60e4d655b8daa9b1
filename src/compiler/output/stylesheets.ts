/**
 * Decides which CSS each page links: one file for `_app`'s, one for the page's own, and one for each `import()`.
 * @module
 */
import { appFile } from "../bundle/server.ts";
import type { Compilation } from "../bundle/compilation.ts";
import { type Edge, type Graph, reachable } from "../bundle/graph.ts";
import { isInPackage, isOwnFile } from "../base/paths.ts";
import { lazyId } from "../source/edits/lazy-imports.ts";

/** The CSS of one page. */
export interface PageStyles {
  styles: string[];
  fonts?: string[];
  lazyStyles?: Record<string, string>;
}

/** One `import()` of the app's. */
export interface LazyImport {
  file: string;
  style?: string;
}

/** Assembles the stylesheets of an app. */
export class Stylesheets {
  /** The `import()`s of the pages asked about so far, by id. */
  readonly lazy: Map<string, LazyImport> = new Map();
  readonly #compilation: Compilation;
  readonly #graph: Graph;
  readonly #ofApp: string[];
  readonly #bundled = new Map<string, Promise<string | undefined>>();

  constructor(compilation: Compilation, graph: Graph) {
    this.#compilation = compilation;
    this.#graph = graph;
    this.#ofApp = this.#sheetsOf(appFile(compilation.project));
  }

  /** The CSS of the page in `file`. */
  async ofPage(file: string): Promise<PageStyles> {
    const { project, styles } = this.#compilation;
    const own = this.#sheetsOf(file);
    const bundles = await Promise.all([this.#bundle(this.#ofApp, []), this.#bundle(own, this.#ofApp)]);
    const fonts = await styles.preloads([...this.#ofApp, ...own]);
    const lazyStyles: Record<string, string> = {};
    for (
      const importer of reachable(
        this.#graph,
        [appFile(project), file],
        (edge) => !isOwnFile(edge.file!) || /widget/.test(edge.file!),
      )
    ) {
      for (const edge of this.#graph.get(importer) ?? []) {
        if (!edge.file || !this.#isLazy(edge, importer)) continue;
        const id = lazyId(project.nameOf(importer), edge.specifier);
        if (!this.lazy.has(id)) {
          this.lazy.set(id, { file: edge.file, style: await this.#bundle(this.#sheetsOf(edge.file), this.#ofApp) });
        }
        const { style } = this.lazy.get(id)!;
        if (style) lazyStyles[id] = style;
      }
    }
    return {
      styles: bundles.filter((name) => name !== undefined),
      fonts: fonts.length ? fonts : undefined,
      lazyStyles: Object.keys(lazyStyles).length ? lazyStyles : undefined,
    };
  }

  // Only an `import()` that we wrapped loads its own CSS. That of any other comes with its importer's.
  #isLazy({ lazy, specifier }: Edge, importer: string): boolean {
    return lazy && !specifier.includes("*") &&
      (isOwnFile(importer) || (!isInPackage(importer) && !/^[\w-]{2,}:|\*/.test(importer)));
  }

  #sheetsOf(file: string): string[] {
    const follow = (edge: Edge, from: string) => !isOwnFile(edge.file!) && !this.#isLazy(edge, from);
    return reachable(this.#graph, [file], follow).filter((found) => this.#compilation.styles.isStylesheet(found));
  }

  #bundle(sheets: string[], except: string[]): Promise<string | undefined> {
    const key = `${except.length}\0${sheets.join("\0")}`;
    if (!this.#bundled.has(key)) this.#bundled.set(key, this.#compilation.styles.bundle(sheets, { except }));
    return this.#bundled.get(key)!;
  }
}

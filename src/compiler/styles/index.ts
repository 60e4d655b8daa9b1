/**
 * The app's stylesheets. Each is compiled once, for both bundles, and joined with others into the files that pages link.
 * @module
 */
import { basename, sep } from "node:path";
import type { OnLoadResult, Plugin } from "esbuild";
import { shortHash } from "../base/hash.ts";
import { Problem } from "../base/problem.ts";
import type { Project } from "../project/project.ts";
import { finishCss } from "./finish.ts";
import { compileModule, type Exports, takeExports } from "./modules.ts";
import type { Postcss } from "./plain.ts";
import { postcssOf } from "./postcss.ts";
import { StyleResolver } from "./resolve.ts";
import { readSheet, type Sheet } from "./sheet.ts";
import { type MappedRule, sourceMapOf } from "./source-map.ts";
import { STYLESHEET, type StyleSource } from "./source.ts";

/** One stylesheet with all that it imports. */
export interface CompiledStylesheet {
  css: string;
  /** What importing it gives to JavaScript, if it is a module. */
  classes?: Exports;
  /** The files that it was made from, itself included. */
  dependencies: string[];
  /** Folders in which any file may change it. */
  folders: string[];
}

/** CSS that the compiler makes, as for a font. */
export interface GeneratedStylesheet {
  css: string;
  /** The static files that a page with this stylesheet should preload. */
  preloads: string[];
}

/** CSS that a loader made. It is compiled as if it stood in `file`. */
export interface ExtractedStylesheet {
  file: string;
  text: string;
  isModule: boolean;
}

/** A file that is being read, and what it has been found to depend on, even if reading fails. */
interface Reading extends Pick<StyleSource, "dependencies" | "folders"> {
  sheet: Promise<Sheet>;
}

/** A sheet's own rules, finished, and its exports. */
interface Linked {
  css: string;
  exports: Exports;
  /** `css` rule by rule, where source maps are wanted. */
  rules: MappedRule[];
}

/** Some sheets and all that they lead to, as they were when reading began. */
interface Gathered {
  sheets: Map<string, Sheet>;
  linked: Map<string, Linked>;
}

/** Marks the use of a file as a module by one that takes names from it. It may also be in use as global CSS. */
const AS_MODULE = "?module";
const EXTRACTED = "skerry-css";
const GENERATED = /skerry-font:\w+\.css$/;

/** Compiles and joins the stylesheets of one app. */
export class Styles {
  /** Loads a stylesheet as the JavaScript that importing it gives. Its CSS stays out of the bundle. */
  readonly plugin: Plugin = {
    name: "skerry-styles",
    setup: (build) => {
      build.onResolve({ filter: /^skerry-font:/ }, ({ path }) => ({ namespace: "skerry-font", path: path.slice(12) }));
      build.onLoad({ filter: /./, namespace: "skerry-font" }, () => ({ contents: "{}", loader: "json" }));
      build.onLoad({ filter: STYLESHEET, namespace: "file" }, ({ path }) => this.#load(path));
      build.onLoad({ filter: /./, namespace: EXTRACTED }, ({ path }) => this.#load(`${EXTRACTED}:${path}`));
    },
  };

  readonly #project: Project;
  /** Whether every stylesheet of the app is a module, whatever its name, as `@zeit/next-css` could have it. */
  readonly #allModules: boolean;
  readonly #isMapped: boolean;
  readonly #resolver: StyleResolver;
  readonly #readings = new Map<string, Reading>();
  /** Replaced when a file changes, so that work which began before that cannot leave a stale result in it. */
  #linked = new Map<string, Linked>();
  readonly #generated = new Map<string, GeneratedStylesheet>();
  readonly #extracted = new Map<string, ExtractedStylesheet>();
  readonly #postcss?: Postcss;

  constructor(project: Project) {
    this.#project = project;
    this.#postcss = postcssOf(project);
    this.#allModules = project.config.raw.cssModules === true;
    this.#isMapped = !project.dev && project.config.productionBrowserSourceMaps;
    this.#resolver = new StyleResolver(project, project.webpack?.browser.alias);
  }

  /** Whether a path, or a key of esbuild's metafile, is a stylesheet. */
  isStylesheet(file: string): boolean {
    return STYLESHEET.test(file);
  }

  /** Adds generated CSS, and returns the specifier by which a module imports it. */
  generate(stylesheet: GeneratedStylesheet): string {
    const specifier = `skerry-font:${shortHash(JSON.stringify(stylesheet))}.css`;
    this.#generated.set(specifier, stylesheet);
    return specifier;
  }

  /** Adds CSS that a loader made, and returns where esbuild finds it. */
  extract(stylesheet: ExtractedStylesheet): { namespace: string; path: string } {
    const hash = shortHash(this.#project.nameOf(stylesheet.file) + stylesheet.text, 16);
    const path = `${hash}${stylesheet.isModule ? ".module" : ""}.css`;
    this.#extracted.set(`${EXTRACTED}:${path}`, stylesheet);
    return { namespace: EXTRACTED, path };
  }

  /** The font files that a page with these stylesheets should preload, by their names in `/_next/static/`. */
  preloads(files: string[]): string[] {
    return [...new Set(files.flatMap((file) => this.#generatedAt(file)?.preloads ?? []))];
  }

  /** Compiles one stylesheet. */
  async compile(file: string): Promise<CompiledStylesheet> {
    const gathered = await this.#gather([file]);
    const readings = [...gathered.sheets.keys()].flatMap((path) => this.#readings.get(path) ?? []);
    return {
      css: this.#join([file], gathered, new Set()),
      classes: gathered.sheets.has(file) && this.#isModule(file) ? this.#link(file, gathered).exports : undefined,
      dependencies: [...new Set(readings.flatMap(({ dependencies }) => [...dependencies]))],
      folders: [...new Set(readings.flatMap(({ folders }) => [...folders]))],
    };
  }

  /**
   * Joins stylesheets in this order, adds the result to the app's static files and returns its name, or nothing if it
   * is empty. What the stylesheets in `except` already bring is left out.
   */
  async bundle(files: string[], { except = [] }: { except?: string[] } = {}): Promise<string | undefined> {
    const gathered = await this.#gather([...except, ...files]);
    const seen = new Set<string>();
    this.#join(except, gathered, seen);
    const rules: MappedRule[][] = [];
    const css = this.#join(files, gathered, seen, rules);
    if (!css.trim()) return;
    const { assets } = this.#project;
    if (!this.#isMapped) return assets.add("css", "style.css", css);
    const map = assets.add("css", "style.css.map", sourceMapOf(css, rules.flat()));
    return assets.add("css", "style.css", `${css}\n/*# sourceMappingURL=${basename(map)} */`);
  }

  /** Drops whatever was made from a file that has changed, been added or gone. Returns the stylesheets affected. */
  forget(file: string): string[] {
    const affected = [...this.#readings].filter(([, { dependencies, folders }]) =>
      dependencies.has(file) || [...folders].some((folder) => file.startsWith(folder + sep))
    ).map(([path]) => path);
    for (const path of affected) this.#readings.delete(path);
    if (affected.length) this.#linked = new Map();
    this.#resolver.forget();
    return affected;
  }

  async #load(file: string): Promise<OnLoadResult> {
    return { contents: JSON.stringify(this.#link(file, await this.#gather([file])).exports), loader: "json" };
  }

  #isModule(file: string): boolean {
    if (this.#extracted.has(file)) return this.#extracted.get(file)!.isModule;
    return /\.module\.\w+$/.test(file) || file.endsWith(AS_MODULE) ||
      this.#allModules && !file.includes(`${sep}node_modules${sep}`);
  }

  #generatedAt(file: string): GeneratedStylesheet | undefined {
    return this.#generated.get(GENERATED.exec(file)?.[0] ?? "");
  }

  #read(file: string): Promise<Sheet> {
    const known = this.#readings.get(file);
    if (known) return known.sheet;
    const extracted = this.#extracted.get(file);
    const path = extracted?.file ?? (file.endsWith(AS_MODULE) ? file.slice(0, -AS_MODULE.length) : file);
    const found = { dependencies: new Set([path]), folders: new Set<string>() };
    const source = { ...found, file: path, text: extracted?.text, project: this.#project, resolver: this.#resolver };
    const sheet = readSheet(source, { isModule: this.#isModule(file), postcss: this.#postcss }).then((sheet) => {
      for (const [request, other] of sheet.borrowed) {
        if (!this.#isModule(other)) sheet.borrowed.set(request, other + AS_MODULE);
      }
      return sheet;
    });
    this.#readings.set(file, { ...found, sheet });
    // A failure may be mended in a file that is not known yet, so it is not kept.
    sheet.catch(() => this.#readings.get(file)?.sheet === sheet && this.#readings.delete(file));
    return sheet;
  }

  /** Reads these files and all that they lead to, so that the rest can be done without waiting. */
  async #gather(files: string[]): Promise<Gathered> {
    const linked = this.#linked;
    const sheets = new Map<string, Sheet>();
    const seen = new Set<string>();
    const visit = async (file: string): Promise<void> => {
      if (seen.has(file) || GENERATED.test(file)) return;
      seen.add(file);
      const sheet = await this.#read(file);
      sheets.set(file, sheet);
      await Promise.all([...sheet.imports.map((entry) => entry.file), ...sheet.borrowed.values()].map(visit));
    };
    await Promise.all(files.map(visit));
    return { sheets, linked };
  }

  #link(file: string, gathered: Gathered, chain: string[] = []): Linked {
    const known = gathered.linked.get(file);
    if (known) return known;
    const { nameOf } = this.#project;
    if (chain.includes(file)) {
      throw new Problem(
        `these CSS modules take names from each other: ${[...chain, file].map(nameOf).join(" -> ")}.\n` +
          "Move what they share into a file of its own.",
        { file: nameOf(file) },
      );
    }
    const { nodes: source, text, borrowed, fail } = gathered.sheets.get(file)!;
    const exportsOf = (request: string) => this.#link(borrowed.get(request)!, gathered, [...chain, file]).exports;
    const { nodes, exports } = this.#isModule(file)
      ? compileModule(structuredClone(source), { name: nameOf(file), exportsOf, fail })
      : takeExports(source);
    const rules = (this.#isMapped ? nodes : [])
      .map((node) => ({ css: finishCss(this.#project, [node]), source: nameOf(file), text, start: node.start }));
    const css = this.#isMapped ? rules.map((rule) => rule.css).join("") : finishCss(this.#project, nodes);
    const linked = { css, exports, rules };
    gathered.linked.set(file, linked);
    return linked;
  }

  /** Each file goes in once, after the files that it imports or takes names from. */
  #join(files: string[], gathered: Gathered, seen: Set<string>, rules: MappedRule[][] = []): string {
    const layers = new Set<string>();
    const remote = new Set<string>();
    let css = "";
    const add = (file: string, conditions: string[], chain: string[]): void => {
      const key = [file, ...conditions].join("\n");
      if (seen.has(key) || chain.includes(file)) return;
      seen.add(key);
      const wrap = (text: string) => conditions.reduceRight((inner, rule) => inner && `${rule}{${inner}}`, text);
      const sheet = gathered.sheets.get(file);
      if (!sheet) return void (css += this.#generatedAt(file)?.css ?? "");
      const below = [...chain, file];
      if (css || conditions.length) css += wrap(sheet.layers.join(""));
      else for (const statement of sheet.layers) layers.add(statement);
      // Browsers ignore an `@import` that follows a rule.
      for (const rule of sheet.remote) remote.add(rule);
      for (const entry of sheet.imports) add(entry.file, [...conditions, ...entry.conditions], below);
      for (const path of sheet.borrowed.values()) add(path, conditions, below);
      const linked = this.#link(file, gathered);
      css += wrap(linked.css);
      rules.push(linked.rules);
    };
    for (const file of files) add(file, [], []);
    return [...layers, ...remote, css].join("");
  }
}

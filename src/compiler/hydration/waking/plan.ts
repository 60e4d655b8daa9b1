/**
 * Writes down how each page wakes: its boundaries' scripts, and the needs that only the code can show.
 * @module
 */
import { type BoundaryCode, UNSEEN } from "../../../shared/document/needs.ts";
import type { PageRoute } from "../../../shared/formats/manifest.ts";
import { packageOf } from "../../base/installed.ts";
import { isOwnFile } from "../../base/paths.ts";
import { readText } from "../../base/text.ts";
import { pageEntry } from "../../bundle/browser-entries.ts";
import type { BrowserBundle } from "../../bundle/browser.ts";
import { type Graph, reachable } from "../../bundle/graph.ts";
import { boundaryEntry } from "../../bundle/plugins/boundaries.ts";
import type { Project } from "../../project/project.ts";
import { isScript } from "./modules.ts";
import type { Survey } from "./survey.ts";

const ASKS_FOR_DOM = /typeof (window|document)\b|globalThis\??\.(window|document)\b/;

interface Content {
  inner: string[];
  files: string[];
}

/** The plan of one build. */
export class WakingPlan {
  readonly survey: Survey;
  readonly #project: Project;
  readonly #server: Graph;
  readonly #browser: BrowserBundle;
  readonly #ids: Map<string, string>;
  readonly #reasons = new Map<string, string | undefined>();
  readonly #contents = new Map<string, Content>();
  #twoFaced?: Set<string>;

  constructor(project: Project, survey: Survey, { server, browser }: { server: Graph; browser: BrowserBundle }) {
    this.survey = survey;
    this.#project = project;
    this.#server = server;
    this.#browser = browser;
    this.#ids = new Map(survey.boundaries.map(({ file, id }) => [file, id]));
  }

  /** What the manifest says about a page that wakes. */
  ofPage(route: string): NonNullable<PageRoute["waking"]> {
    const loaded = this.#browser.scriptsOf(pageEntry(route));
    const boundaries: Record<string, BoundaryCode> = {};
    const unseen: string[] = [];
    const isLoaded = new Set(this.#ownFiles(pageEntry(route)));
    for (const [file, id] of boundariesUnder(this.survey, pageEntry(route))) {
      const { inner, files } = this.#contentOf(file);
      const acts = files.flatMap((own) => isLoaded.has(own) ? [] : this.survey.modules.get(own)?.acts ?? []);
      boundaries[id] = {
        scripts: this.#browser.scriptsOf(boundaryEntry(id)).filter((script) => !loaded.includes(script)),
        inner: inner.length ? inner : undefined,
        loadsAnyway: acts.some(({ kind }) => kind !== "differs") || undefined,
        isExpected: this.survey.boundaries.find((one) => one.id === id)!.isExpected || undefined,
      };
      if (this.unseenIn(file)) unseen.push(id);
    }
    const mustLoad = Object.values(boundaries).some(({ loadsAnyway }) => loadsAnyway);
    return {
      needs: mustLoad || this.unseenIn(pageEntry(route)) ? UNSEEN : 0,
      boundaries: Object.keys(boundaries).length ? boundaries : undefined,
      unseen,
    };
  }

  /** Why a page's entry or a boundary's file has to wake, whatever it renders. */
  unseenIn(start: string): string | undefined {
    if (!this.#reasons.has(start)) this.#reasons.set(start, this.#findUnseen(start));
    return this.#reasons.get(start);
  }

  #findUnseen(start: string): string | undefined {
    const { files, nameOf } = this.#project;
    const id = this.#ids.get(start);
    if (!id && files.clientInstrumentation) return "instrumentation-client runs on every page";
    if (!id && files.app && this.survey.modules.get(files.app)?.source.includes("reportWebVitals")) {
      return "_app reports web vitals";
    }
    for (const file of this.#ownFiles(start)) {
      const module = this.survey.modules.get(file);
      if (module?.acts.length) return module.acts[0].reason;
      const other = module && this.#withBrowserVersion(file).find((edge) => this.survey.modules.has(edge.file!));
      if (other) return `${nameOf(file)}: "${other.specifier}" has a version for browsers`;
    }
    // The bundle knows which parts of a package's index are really loaded.
    const twoFaced = this.#twoFaced ??= this.#findTwoFaced();
    const names = this.#browser.filesOf(id ? boundaryEntry(id) : start).map((file) => packageOf(file)?.name);
    const name = names.find((name) => name && twoFaced.has(name));
    return name && `"${name}" may render otherwise in a browser`;
  }

  /** A boundary's own files and the boundaries inside it, which are the same on every page. */
  #contentOf(file: string): Content {
    if (!this.#contents.has(file)) {
      const inner = [...boundariesUnder(this.survey, file).values()].filter((id) => id !== this.#ids.get(file));
      this.#contents.set(file, { inner, files: this.#ownFiles(file) });
    }
    return this.#contents.get(file)!;
  }

  /** The files that load with `start`, up to the next boundaries. */
  #ownFiles(start: string): string[] {
    return reachable(
      this.survey.graph,
      [start],
      ({ lazy, file }) => !lazy && !this.#ids.has(file!) && !isOwnFile(file!),
    );
  }

  #withBrowserVersion(file: string) {
    const onServer = new Map(this.#server.get(file)?.map((edge) => [edge.specifier, edge.file]));
    return this.survey.graph.get(file)!.filter((edge) => {
      const theirs = onServer.get(edge.specifier);
      return edge.file && theirs && isScript(theirs) && theirs !== edge.file;
    });
  }

  /** The packages with components or hooks that ask where they run, and so may hide an effect from the server. */
  #findTwoFaced(): Set<string> {
    const byPackage = new Map<string, string[]>();
    for (const file of this.#browser.filesOf()) {
      const name = isScript(file) && !isOwnFile(file) && packageOf(file)?.name;
      if (name) byPackage.set(name, [...byPackage.get(name) ?? [], file]);
    }
    const usesReact = (file: string) => this.survey.graph.get(file)?.some(({ specifier }) => specifier === "react");
    const differs = (file: string) => /browser/.test(file.split("node_modules").at(-1)!) && !this.#server.has(file);
    return new Set(
      [...byPackage].filter(([, files]) =>
        files.some(usesReact) && files.some((file) => differs(file) || ASKS_FOR_DOM.test(readText(file)))
      ).map(([name]) => name),
    );
  }
}

/** The boundaries that a page's entry or a file can render, as ids by file. */
function boundariesUnder({ graph, boundaries }: Survey, start: string): Map<string, string> {
  if (!boundaries.length) return new Map();
  const reached = new Set(reachable(graph, [start], ({ lazy, file }) => !lazy && !isOwnFile(file!)));
  return new Map(boundaries.filter(({ file }) => reached.has(file)).map(({ file, id }) => [file, id]));
}

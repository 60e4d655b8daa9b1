/**
 * Finds the file that a stylesheet names: beside it, in a package (with or without webpack's `~`) or by tsconfig paths.
 * @module
 */
import { realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import type { ResolverFactory } from "oxc-resolver";
import { isFile } from "../base/disk.ts";
import { createResolver } from "../base/tools.ts";
import type { Project } from "../project/project.ts";
import { tsconfigFileOf } from "../project/tsconfig.ts";

const KINDS = {
  css: { extensions: [".css"], fields: ["style", "css"] },
  sass: { extensions: [".scss", ".sass", ".css"], fields: ["sass", "style"] },
  less: { extensions: [".less", ".css"], fields: ["less", "style"] },
  stylus: { extensions: [".styl", ".css"], fields: ["stylus", "styl", "style"] },
  asset: { extensions: [], fields: [] },
};

/** What is being looked for, which decides the extensions and the package fields that are tried. */
export type RequestKind = keyof typeof KINDS;

/** Resolves the requests of one app's stylesheets. */
export class StyleResolver {
  readonly #project: Project;
  readonly #resolvers = new Map<RequestKind, ResolverFactory[]>();
  readonly #alias?: (request: string) => string | undefined;

  /** `alias` applies the aliases of the config's `webpack()`. */
  constructor(project: Project, alias?: (request: string) => string | undefined) {
    this.#project = project;
    this.#alias = alias;
  }

  /** The absolute path of what `request` names when it is written in a file in `folder`. */
  find(request: string, folder: string, kind: RequestKind): string | undefined {
    const beside = resolve(folder, request);
    if (isFile(beside)) return realpathSync(beside);
    const bare = [request, request.replace(/^~/, "")];
    const aliased = bare.flatMap((name) => this.#alias?.(name) ?? []);
    // What is left of `~/a.png` starts with a slash, which to webpack is the app's folder.
    const fromRoot = bare[1].startsWith("/") ? [join(this.#project.root, bare[1])] : [];
    const names = [...new Set([`./${request}`, ...aliased, ...bare, ...fromRoot])];
    const spellings = kind === "sass" ? names.flatMap((name) => [name, name.replace(/[^/]+$/, "_$&")]) : names;
    for (const resolver of this.#resolversFor(kind)) {
      for (const name of spellings) {
        const { path } = resolver.sync(folder, name);
        if (path) return path;
      }
    }
  }

  /** Drops what is known about the disk. */
  forget(): void {
    this.#resolvers.clear();
  }

  #resolversFor(kind: RequestKind): ResolverFactory[] {
    if (this.#resolvers.has(kind)) return this.#resolvers.get(kind)!;
    const { extensions, fields } = KINDS[kind];
    const options = {
      extensions,
      conditionNames: [...fields, "import", "require"],
      mainFields: [...fields, "main"],
      mainFiles: ["index", "_index"],
      restrictions: kind === "asset" ? [] : [{ regex: String.raw`\.(p?css|s[ac]ss|less|styl)$` }],
    };
    const configFile = tsconfigFileOf(this.#project);
    const resolvers = [
      createResolver({ ...options, tsconfig: configFile ? { configFile } : undefined }),
      // Preprocessors read files that a package does not export, and a tsconfig may extend one that is not installed.
      createResolver({ ...options, exportsFields: [] }),
    ];
    this.#resolvers.set(kind, resolvers);
    return resolvers;
  }
}

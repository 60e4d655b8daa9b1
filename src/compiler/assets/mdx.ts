/**
 * Compiles MDX and Markdown pages with the app's own compiler and plugins.
 * @module
 */
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { Problem } from "../base/problem.ts";
import { mentionedIn, withImports } from "../project/cache/inputs.ts";
import type { Project } from "../project/project.ts";
import { findTool, loadModule, OWN_FOLDER } from "../base/tools.ts";

/** Version 1 is a function; later versions export `compile`. */
type Compiler = ((source: string, options: object) => Promise<string>) | {
  compile(file: { path: string; value: string }, options: object): Promise<unknown>;
};

const PLUGIN_LISTS = ["remarkPlugins", "rehypePlugins", "recmaPlugins"];

/** Gives JavaScript with JSX. Options come from `mdx` in the config. A `variant` is cached apart. */
export function compileMdx(project: Project, file: string, source: string, variant = ""): Promise<string> {
  const { root, cache, config } = project;
  const { mdx = {} } = config.raw as { mdx?: Record<string, unknown> };
  const named = PLUGIN_LISTS.flatMap((list) => [mdx[list]].flat(2)).filter((entry) => typeof entry === "string");
  const tool = withImports(named.flatMap((name) => findTool(name, root) ?? []));
  return cache.remember(
    { name: `mdx ${variant} ${file}`, key: [source, mdx, providerOf(project)], tool },
    async () => ({ value: await compile(project, file, source), inputs: mentionedIn(source, file, root) }),
  );
}

async function compile(project: Project, file: string, source: string): Promise<string> {
  const name = project.nameOf(file);
  const compiler = await loadCompiler(project, name);
  const options = await readOptions(project);
  try {
    if (typeof compiler === "function") {
      const jsx = await compiler(source, { ...options, filepath: file });
      return `/* @jsxRuntime classic */\nimport React from "react";\nimport { mdx } from "@mdx-js/react";\n${jsx}`;
    }
    const all = { providerImportSource: providerOf(project), ...options, jsx: true };
    return String(await compiler.compile({ path: file, value: source }, all));
  } catch (error) {
    const { reason, message, line, column } = error as Error & { reason?: string; line?: number; column?: number };
    if (!reason) throw new Problem(message, { file: name });
    // An unclosed tag has its place only in the message.
    const [, row, cell] = /\((\d+):(\d+)-/.exec(message)?.map(Number) ?? [];
    throw new Problem(reason, { file: name, line: line ?? row, column: column ?? cell, source });
  }
}

function loadCompiler({ root }: Project, file: string): Promise<Compiler> {
  const wrappers = ["@mdx-js/loader", "@mdx-js/esbuild"].flatMap((name) => findTool(name, root) ?? []).map(dirname);
  const entry = findTool("@mdx-js/mdx", root, ...wrappers, OWN_FOLDER);
  if (entry) return loadModule(entry);
  throw new Problem('MDX is compiled by "@mdx-js/mdx", which is not installed.\nRun: npm install @mdx-js/mdx', {
    file,
  });
}

/** A plugin may be given by its package name, alone or with options. */
async function readOptions({ root, config, nameOf }: Project): Promise<Record<string, unknown>> {
  const options = { ...(config.raw as { mdx?: Record<string, unknown> }).mdx };
  async function load(entry: unknown): Promise<unknown> {
    if (Array.isArray(entry)) return [await load(entry[0]), ...entry.slice(1)];
    if (typeof entry !== "string") return entry;
    const file = findTool(entry, root);
    if (file) return loadModule(file);
    throw new Problem(`the MDX plugin "${entry}" is not installed.\nRun: npm install ${entry}`, {
      file: nameOf(config.file ?? root),
    });
  }
  for (const list of PLUGIN_LISTS) {
    if (Array.isArray(options[list])) options[list] = await Promise.all(options[list].map(load));
  }
  return options;
}

/** The module whose `useMDXComponents` replaces the default elements. */
function providerOf({ root }: Project): string | undefined {
  const files = ["src", "."].flatMap((folder) =>
    ["tsx", "ts", "jsx", "js"].map((extension) => join(root, folder, `mdx-components.${extension}`))
  );
  return files.find(existsSync) ?? (findTool("@mdx-js/react", root) && "@mdx-js/react");
}

/**
 * Another process that prerenders pages from the same bundle. A thread would not do for native addons. It reports no
 * faults: a page that it fails at is rendered again by the build itself, which can say what went wrong.
 * @module
 */
import { type ChildProcess, fork } from "node:child_process";
import { writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import process from "node:process";
import type { Renderer, ServerBundle } from "../../shared/formats/build.ts";
import type { PageEntry } from "../../shared/formats/manifest.ts";

/** What the bundle's renderer is opened with. It has to be JSON. */
export type RenderSetUp = Parameters<ServerBundle["openRenderer"]>[1];

const program = (bundle: string) =>
  `import * as bundle from ${JSON.stringify(`./${bundle}`)};
let render;
process.on("unhandledRejection", (error) => console.warn("warning: a rejected promise was never handled:", error));
process.on("disconnect", () => process.exit());
process.on("message", async ({ setUp, id, request }) => {
  if (setUp) {
    render = bundle.openRenderer(bundle.modules, setUp);
    // As in the build's own process, these are the first to set up what pages share.
    for (const route of ["/_app", "/"]) await bundle.modules.routes[route]?.().catch(() => {});
  }
  process.send({ id, page: request && await render(...request).catch(() => {}) });
});
process.send({ id: 0 });
`;

/** Writes the program of such processes beside the bundle, and gives its file. */
export function writeRenderProgram(bundleFile: string): string {
  const file = join(dirname(bundleFile), "prerender.mjs");
  writeFileSync(file, program(basename(bundleFile)));
  return file;
}

/** One such process. */
export class RenderProcess {
  /** Settles when it takes pages, or has ended. */
  readonly ready: Promise<unknown>;
  isAlive = true;
  readonly #child: ChildProcess;
  readonly #timeoutMs: number;
  readonly #waiting = new Map<number, (page?: PageEntry) => void>();
  #sent = 0;

  constructor(file: string, setUp: RenderSetUp, env: NodeJS.ProcessEnv) {
    this.#timeoutMs = setUp.manifest.settings.renderTimeout * 1000;
    // A debugger's port can be taken only once.
    const execArgv = process.execArgv.filter((flag) => !flag.startsWith("--inspect"));
    this.#child = fork(file, { stdio: ["ignore", "inherit", "inherit", "ipc"], serialization: "json", execArgv, env })
      .on("message", ({ id, page }: { id: number; page?: PageEntry }) => this.#waiting.get(id)?.(page))
      .on("error", () => this.end()).on("exit", () => this.end());
    this.ready = this.#answerTo(0).then(() => this.#ask({ setUp }));
  }

  /** The page, or nothing if it could not be made there. */
  render(...request: Parameters<Renderer>): Promise<PageEntry | undefined> {
    return this.#ask({ request });
  }

  /** Ends it. The pages that it has not finished come to nothing. */
  end(): void {
    if (this.isAlive) this.#child.kill("SIGKILL");
    this.isAlive = false;
    for (const settle of this.#waiting.values()) settle();
  }

  #ask(message: object): Promise<PageEntry | undefined> {
    if (!this.isAlive) return Promise.resolve(undefined);
    const id = ++this.#sent;
    this.#child.send({ ...message, id });
    return this.#answerTo(id);
  }

  #answerTo(id: number): Promise<PageEntry | undefined> {
    const timer = setTimeout(() => this.end(), this.#timeoutMs);
    return new Promise((resolve) =>
      this.#waiting.set(id, (page) => {
        clearTimeout(timer);
        this.#waiting.delete(id);
        resolve(page);
      })
    );
  }
}

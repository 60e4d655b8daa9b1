/**
 * `skerry/testing`: an app inside the test's own process, with no socket and no build, under any test runner.
 *
 * @example
 * ```ts
 * import { openApp } from "skerry/testing";
 *
 * const app = openApp();
 * const response = await app.request("/blog/hello");
 * const html = await app.render("components/nav.tsx", { router: { pathname: "/blog" } });
 * await app.close();
 * ```
 * @module
 */
import "./flags.ts";
import { resolve } from "node:path";
import type { ComponentType } from "preact";
import { stop } from "esbuild";
import { ownFile } from "../../compiler/base/paths.ts";
import type { NextRouter } from "../../page/router/types.ts";
import { DevServer } from "../dev-server.ts";

export { createTestRouter, type Navigation, RouterProvider, type TestRouter } from "./router.ts";

/** How to render a component. */
export interface RenderOptions {
  /** Which of the file's exports it is. By default the default one. */
  export?: string;
  props?: object;
  /** Fields of the router, which is otherwise at `/`. */
  router?: Partial<NextRouter>;
}

/** An app under test. Files are named from its folder. */
export interface TestApp {
  /** Answers as the server would, through config rules and middleware. Redirects are not followed. */
  request(input: string | URL | Request, init?: RequestInit): Promise<Response>;
  /** The HTML of one component, without `_app` or `_document`. */
  render(file: string, options?: RenderOptions): Promise<string>;
  /** A module of the app's, compiled. It is the same instance that pages and API routes import. */
  import<Exports = Record<string, unknown>>(file: string): Promise<Exports>;
  close(): Promise<void>;
  [Symbol.asyncDispose](): Promise<void>;
}

let openApps = 0;

/** Opens the app in `dir`, by default the current folder. Only what a test asks for is compiled. */
export function openApp({ dir = "." }: { dir?: string } = {}): TestApp {
  const server = new DevServer({ dir, underTest: true });
  let closing: Promise<void> | undefined;
  openApps++;

  async function load<Exports>(file: string): Promise<Exports> {
    const session = await server.session();
    return await session.server.load(resolve(session.compilation.project.root, file)) as Exports;
  }

  async function render(file: string, options: RenderOptions = {}): Promise<string> {
    const name = options.export ?? "default";
    const component = (await load<Record<string, unknown>>(file))[name];
    if (typeof component !== "function") {
      throw new TypeError(`${file}: its export "${name}" is not a component.\nName one that is with { export }.`);
    }
    const { renderWithRouter } = await load<typeof import("./render.ts")>(ownFile("dev/testing/render.ts"));
    return renderWithRouter(component as ComponentType, options);
  }

  async function shutDown(): Promise<void> {
    await server.session().then((session) => session.site()).catch(() => {});
    server.close();
    // Deno's test runner fails a test that leaves a child process behind.
    if (--openApps === 0) await stop();
  }

  const close = () => closing ??= shutDown();
  const located = (error: unknown) => Promise.reject(server.locate(error));
  return {
    request: (input, init) =>
      server.fetch(new Request(input instanceof Request ? input : new URL(input, "http://localhost"), init)),
    render: (file, options) => render(file, options).catch(located),
    import: <Exports>(file: string) => load<Exports>(file).catch(located),
    close,
    [Symbol.asyncDispose ?? Symbol.for("Symbol.asyncDispose")]: close,
  } as TestApp;
}

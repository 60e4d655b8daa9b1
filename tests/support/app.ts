/**
 * An app in a scratch folder, and the commands that run in it.
 * @module
 */
import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { finish, run } from "../conformance/lib/server.mjs";
import { install } from "../conformance/lib/workspace.mjs";
import { cliCommand, type Runtime } from "./runtimes.ts";

/** Contents by path. */
export type Files = Record<string, string | Uint8Array>;

export type Env = Record<string, string | undefined>;

export interface AppOptions {
  /** A folder to copy before the files are written. */
  from?: string;
  /** npm packages for the app, by name and range. Each set is installed once, and kept. */
  packages?: Record<string, string>;
  runtime?: Runtime;
  env?: Env;
}

export type App = ReturnType<typeof writeApp>;

// Test runners set NODE_ENV, and the others would change what every command does.
const UNSET = {
  NODE_ENV: undefined,
  PORT: undefined,
  HOST: undefined,
  SKERRY_CACHE: undefined,
  SKERRY_TARGET: undefined,
};

/** Writes an app without building it. */
export function writeApp(files: Files, { from, packages, runtime, env }: AppOptions = {}) {
  const dir = realpathSync(mkdtempSync(join(packages ? install(packages) : tmpdir(), "skerry-test-")));
  if (from) cpSync(from, dir, { recursive: true, filter: (path) => !/^(\.skerry|node_modules)$/.test(basename(path)) });
  const app = {
    dir,
    runtime,
    read: (path: string) => readFileSync(join(dir, path), "utf8"),
    write(path: string, content: Files[string]) {
      mkdirSync(dirname(join(dir, path)), { recursive: true });
      writeFileSync(join(dir, path), content);
    },
    remove: (path: string) => rmSync(join(dir, path), { recursive: true, force: true, maxRetries: 5 }),
    /** Starts a shell command in the app's folder. The job's process is the command's own. */
    spawn: (command: string, more?: Env) => run(`exec ${command}`, dir, { ...UNSET, ...env, ...more }),
    /** Runs the CLI to its end. */
    cli: (args: string, more?: Env): Promise<{ code: number; output: string }> =>
      finish(app.spawn(`${cliCommand(runtime)} ${args}`, more)),
    /** Builds, and gives what was printed. Throws if the build fails. */
    async build(args = "", more?: Env): Promise<string> {
      const { code, output } = await app.cli(`build ${args}`, more);
      if (code !== 0) throw new Error(`The build exited with ${code}:\n${output}`);
      return output;
    },
    [Symbol.dispose]: () => app.remove("."),
  };
  if (!from) app.write("package.json", '{ "private": true }\n');
  for (const [path, content] of Object.entries(files)) app.write(path, content);
  return app;
}

/** Builds an app that should not build, and gives what was printed. */
export async function failedBuild(files: Files, options: AppOptions & { args?: string } = {}): Promise<string> {
  using app = writeApp(files, options);
  const { code, output } = await app.cli(`build ${options.args ?? ""}`);
  if (code === 0) throw new Error(`The build should have failed, but printed:\n${output}`);
  return output;
}

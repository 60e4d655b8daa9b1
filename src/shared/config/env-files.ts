/**
 * Loads the `.env` family into a process's environment, for the compiler and for a starting server.
 * @module
 */
import { expandEnv, parseEnv } from "./env.ts";
import { decodeText } from "../text.ts";

/** Which `.env.MODE` files apply. `NODE_ENV=test` overrides it. */
export type EnvMode = "development" | "production";

/** What loading needs of the runtime. */
export interface EnvSystem {
  process: {
    env: Record<string, string | undefined>;
    versions: Record<string, string | undefined>;
    execArgv: string[];
  };
  readFile(path: string): Uint8Array;
}

/** What the last load set, which the next takes back so that edited files have their effect. */
const loaded = new Map<string, string>();
let checkedForBun = false;

/** The names of the files for a mode, the strongest first. */
export function envFileNames(mode: string): string[] {
  return [`.env.${mode}.local`, ...mode === "test" ? [] : [".env.local"], `.env.${mode}`, ".env"];
}

/** Sets each variable that the environment does not already have. `fail` makes the error for a file at fault. */
export function loadEnvFiles(
  root: string,
  mode: EnvMode,
  system: EnvSystem,
  fail: (file: string, reason: string) => Error,
): void {
  const { env, versions, execArgv } = system.process;
  if (!checkedForBun && versions.bun && !execArgv.some((flag) => flag.includes("env-file"))) undoBun(system);
  checkedForBun = true;
  for (const [name, value] of loaded) if (env[name] === value) delete env[name];
  loaded.clear();

  const known = (name: string) => typeof env[name] === "string" ? env[name] : undefined;
  for (const file of envFileNames(env.NODE_ENV === "test" ? "test" : mode)) {
    const bytes = readIfThere(system, `${root}/${file}`);
    try {
      for (const [name, value] of bytes ? expandEnv(parseEnv(decodeText(bytes)), known) : []) {
        if (known(name) !== undefined || name === "NODE_ENV") continue;
        if (value.includes("\0")) throw new TypeError(`${name} holds a NUL character.\nRemove it.`);
        loaded.set(name, env[name] = value);
      }
    } catch (error) {
      throw fail(file, (error as Error).message);
    }
  }
  if (!env.NODE_ENV) loaded.set("NODE_ENV", env.NODE_ENV = mode);
}

/**
 * Bun loads the working folder's files before any code runs, and takes `.env.development` even for a production
 * server. Those values would pass for the shell's and beat the right files, so they are taken out again.
 */
function undoBun(system: EnvSystem): void {
  const { env } = system.process;
  const startedWith = readIfThere(system, "/proc/self/environ");
  const fromShell = new TextDecoder().decode(startedWith).split("\0").map((pair) => pair.split("=", 1)[0]);
  for (const file of new Set(["development", "production", "test"].flatMap(envFileNames))) {
    for (const [name, value] of parseEnv(new TextDecoder().decode(readIfThere(system, file)))) {
      // Where the system does not tell what the shell set, a value equal to the file's is the only sign.
      const mayBeBuns = env[name] === value || (startedWith && /[$\\]/.test(value));
      if (mayBeBuns && !fromShell.includes(name)) delete env[name];
    }
  }
}

function readIfThere({ readFile }: EnvSystem, path: string): Uint8Array | undefined {
  try {
    return readFile(path);
  } catch (error) {
    // A folder named `.env` is usually Python's. Outside Linux, and in a sandbox, there is no `/proc`.
    const { code } = error as { code?: string };
    if (code === "ENOENT" || code === "EISDIR" || path.startsWith("/proc/")) return;
    throw error;
  }
}

/**
 * How a build is served: the flags of `skerry start` and of a standalone server, and the variables that stand for them.
 * @module
 */
import type { Address } from "./listen/listener.ts";
import { SetupError } from "./setup-error.ts";

/** Each is absent while it is off. */
export interface ServeOptions extends Address {
  log?: "json" | "text";
  /** The path of the health check. */
  health?: string;
  /** How long a stopping server goes on listening, so that a load balancer sees it fail its check. */
  drainDelayMs?: number;
  workers?: number | "auto";
  keepAliveMs?: number;
}

/** The flags, with the variable that each falls back on. */
export const SERVE_FLAGS = [
  { name: "workers", variable: "SKERRY_WORKERS", value: "N", help: "Serve with N processes, or auto for one a core" },
  { name: "log", variable: "SKERRY_LOG", value: "FORMAT", help: "Print a line a request, as json or text" },
  { name: "health", variable: "SKERRY_HEALTH", value: "PATH", help: "Answer health checks at this path" },
  {
    name: "drainDelay",
    variable: "SKERRY_DRAIN_DELAY",
    value: "MS",
    help: "Go on listening for so long after SIGTERM",
  },
  { name: "keepAliveTimeout", variable: "KEEP_ALIVE_TIMEOUT", value: "MS", help: "Keep idle connections for so long" },
] as const;

const DRAIN_DELAY_MS = 5000;
/** Requests must still have time to finish before the process ends. */
const MAX_DRAIN_DELAY_MS = 20_000;
const MAX_TIMER_MS = 2 ** 31 - 1;

/** Reads the values of flags, by name, and the environment. */
export function serveOptionsOf(address: Address, flags: Record<string, unknown>): ServeOptions {
  function read(name: typeof SERVE_FLAGS[number]["name"], fits: (text: string) => boolean, expected: string) {
    const { variable } = SERVE_FLAGS.find((flag) => flag.name === name)!;
    const text = flags[name] === undefined ? process.env[variable] || undefined : String(flags[name]);
    if (text === undefined || fits(text)) return text;
    throw new SetupError(
      `${flags[name] === undefined ? variable : `--${name}`} must be ${expected}, but is "${text}".`,
    );
  }
  function milliseconds(name: "drainDelay" | "keepAliveTimeout", most: number): number | undefined {
    const text = read(
      name,
      (text) => /^\d+$/.test(text) && +text <= most,
      `a number of milliseconds from 0 to ${most}`,
    );
    return text === undefined ? undefined : Number(text);
  }
  const workers = read("workers", (text) => /^(?:auto|[1-9]\d{0,2})$/.test(text), 'a number from 1 to 999, or "auto"');
  const log = read("log", (text) => /^(?:json|text|off)$/.test(text), '"json", "text" or "off"');
  const health = read("health", (text) => /^\/[\w./~-]*$/.test(text), 'a path such as "/healthz"');
  return {
    ...address,
    workers: workers === undefined || workers === "auto" ? workers : Number(workers),
    log: log === "json" || log === "text" ? log : undefined,
    health,
    drainDelayMs: milliseconds("drainDelay", MAX_DRAIN_DELAY_MS) ?? (health ? DRAIN_DELAY_MS : undefined),
    keepAliveMs: milliseconds("keepAliveTimeout", MAX_TIMER_MS),
  };
}

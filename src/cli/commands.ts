/**
 * The commands, one row each. A command's code is loaded only when it runs.
 * @module
 */
import { parsePort } from "../hosts/listen/index.ts";
import type { Address } from "../hosts/listen/listener.ts";
import type { Launch } from "../hosts/processes/protocol.ts";
import { SERVE_FLAGS, serveOptionsOf } from "../hosts/serve-options.ts";
import { SetupError } from "../hosts/setup-error.ts";
import { type TargetName, TARGETS } from "../shared/formats/build.ts";
import type { Flag, Values } from "./arguments.ts";

/** One command. */
export interface Command {
  summary: string;
  flags: Flag[];
  /** The default of `NODE_ENV`. */
  mode?: "development" | "production";
  /** It keeps running. Other commands end the process, in which an app's modules may have left timers and sockets. */
  serves?: boolean;
  /** It makes `dir`, which therefore need not exist. */
  makesDir?: boolean;
  run(dir: string, values: Values, launch: Launch): Promise<unknown>;
}

const PORT: Flag = { name: "port", short: "p", value: "N", help: "The port (default: PORT, else 3000)" };
const HOSTNAME: Flag = { name: "hostname", short: "H", alias: "host", value: "NAME", help: "The address to listen on" };

/** Flags that choose among Next.js's own tools. They are accepted, so that an app's scripts run as they are. */
const IGNORED: Flag[] = [
  ...["turbo", "turbopack", "webpack", "no-lint", "no-mangling", "profile"].map((name) => ({ name })),
  { name: "debug", short: "d" },
];

/** Every command, by name. */
export const COMMANDS: Record<string, Command> = {
  dev: {
    summary: "Serve the app, compiling on demand and refreshing on save",
    flags: [PORT, HOSTNAME, ...IGNORED],
    mode: "development",
    serves: true,
    run: async (dir, values) => (await import("./dev.ts")).runDev({ dir, ...addressOf(values) }),
  },
  build: {
    summary: "Build the app for production",
    flags: [
      { name: "target", value: "NAME", help: `${TARGETS.join(", ")} (default: SKERRY_TARGET, else server)` },
      { name: "out", short: "o", value: "DIR", path: true, help: "Where the target is written" },
      { name: "explain", help: "List the parts of each page, with when they wake and why" },
      { name: "analyze", help: "Write a map of each route's JavaScript" },
      { name: "typecheck", help: "Run the app's TypeScript too, and fail on an error" },
      ...IGNORED,
    ],
    mode: "production",
    run: async (dir, { text, given }) =>
      (await import("./build.ts")).runBuild({
        dir,
        target: targetOf(text.target),
        out: text.out,
        explain: given.has("explain"),
        analyze: given.has("analyze"),
        typecheck: given.has("typecheck"),
      }),
  },
  start: {
    summary: "Serve the build",
    flags: [
      PORT,
      HOSTNAME,
      { name: "build", help: "Build first if there is no build" },
      ...SERVE_FLAGS, // For the trial builds of `check` and `compare`.
      { name: "from", value: "DIR", path: true },
    ],
    mode: "production",
    serves: true,
    run: async (dir, values, launch) =>
      (await import("./start.ts")).runStart({
        dir,
        given: values.given,
        from: values.text.from,
        launch,
        ...serveOptionsOf(addressOf(values), values.text),
      }),
  },
  export: {
    summary: "Write the build as plain files, building first if there is none",
    flags: [{ name: "outdir", short: "o", alias: "out", value: "DIR", path: true, help: "Where to (default: out)" }],
    mode: "production",
    run: async (dir, { text }) => (await import("./export.ts")).runExport({ dir, out: text.outdir }),
  },
  explain: {
    summary: "Say what JavaScript one page loads, and when each of its parts wakes",
    flags: [
      { name: "url", value: "PATH", help: "The page (default: /)" },
      { name: "cookie", value: "TEXT", help: "A Cookie header, for a page behind a login (default: SKERRY_COOKIE)" },
      { name: "json", help: "Print it as one line of JSON" },
    ],
    mode: "production",
    run: async (dir, { text, given }) =>
      (await import("./explain/index.ts")).runExplain({
        dir,
        url: text.url ?? "/",
        cookie: text.cookie ?? process.env.SKERRY_COOKIE,
        json: given.has("json"),
      }),
  },
  create: {
    summary: "Make a new app",
    flags: [{ name: "example", short: "e", value: "NAME", help: "Start from one of the examples" }],
    makesDir: true,
    run: async (dir, { text }) => (await import("./create.ts")).runCreate({ dir, example: text.example }),
  },
  check: {
    summary: "Say what of a Next.js app will run, and how to switch it over",
    flags: [{ name: "fix", help: "Show the edits that switch it over, and make them" }],
    mode: "production",
    run: async (dir, { given }, launch) =>
      (await import("./check.ts")).runCheck({ dir, fix: given.has("fix"), launch }),
  },
  compare: {
    summary: "Open each route on Next.js and on Skerry, and say where they differ",
    flags: [
      { name: "against", value: "URL", help: "Where the app runs on Next.js" },
      { name: "click", help: "Also use each control" },
      { name: "cookie", value: "TEXT", help: 'Cookies for both sides, such as "session=abc"' },
      { name: "allow-writes", help: "Let pages send more than GET and HEAD" },
      { name: "ignore", value: "SELECTOR", help: "Elements to leave out" },
      { name: "only", value: "PATHS", help: "Open just these, such as /,/about" },
      { name: "paths", value: "N", help: "The most paths to open for a route (default: 3)" },
      { name: "controls", value: "N", help: "The most controls to use on a page (default: 20)" },
    ],
    mode: "production",
    run: async (dir, values, launch) => (await import("./compare/index.ts")).runCompare(dir, values, launch),
  },
};

function addressOf({ text }: Values): Address {
  const port = text.port === undefined ? parsePort(process.env.PORT || "3000", "PORT") : parsePort(text.port, "--port");
  // As under Next.js, an app may learn its own port there.
  if (port) process.env.PORT = String(port);
  return { port, host: text.hostname };
}

function targetOf(flag: string | undefined): TargetName | undefined {
  const name = flag ?? (process.env.SKERRY_TARGET || undefined);
  if (name === undefined || TARGETS.includes(name as TargetName)) return name as TargetName | undefined;
  throw new SetupError(`${flag ? "--target" : "SKERRY_TARGET"} is "${name}". Choose one of: ${TARGETS.join(", ")}.`);
}

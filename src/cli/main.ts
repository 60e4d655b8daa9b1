/**
 * Picks the command, prepares the process for it, and reports how it failed.
 * @module
 */
import { existsSync, statSync } from "node:fs";
import { isAbsolute, join, relative, resolve, sep } from "node:path";
import { noteLaunch } from "../hosts/processes/protocol.ts";
import { SetupError } from "../hosts/setup-error.ts";
import { parseArguments } from "./arguments.ts";
import { COMMANDS } from "./commands.ts";
import { setNodeEnv } from "./node-env.ts";

/** Runs the command line. It ends the process, unless the command serves. */
export async function main(args: string[]): Promise<void> {
  try {
    if (await dispatch(args)) return;
  } catch (error) {
    const mendable = error instanceof Error && (error.name === "Problem" || error.name === "SetupError");
    console.error("error:", mendable ? error.message : error);
    process.exitCode = 1;
  }
  await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write("", done))));
  process.exit();
}

/** Gives whether the process should go on running. */
async function dispatch(args: string[]): Promise<boolean> {
  const named = Object.hasOwn(COMMANDS, args[0]) ? args[0] : undefined;
  if (args[0] === "help" || args.includes("--help") || args.includes("-h")) {
    console.log((await import("./help.ts")).helpOf(args.find((arg) => Object.hasOwn(COMMANDS, arg))));
    return false;
  }
  if (args.includes("--version") || args.includes("-v")) {
    console.log(`skerry ${(await import("./help.ts")).version()}`);
    return false;
  }

  const command = COMMANDS[named ?? "dev"];
  const values = parseArguments(args.slice(named ? 1 : 0), command.flags, named ?? "dev");
  const dir = resolve(values.dir ?? ".");
  const launch = noteLaunch();
  if (!command.makesDir) {
    if (!existsSync(dir) || !statSync(dir).isDirectory()) {
      throw new SetupError(
        named
          ? `There is no folder ${dir}.`
          : `"${values.dir}" is neither a command nor a folder. See "skerry --help".`,
      );
    }
    enter(dir);
    if (command !== COMMANDS.start) refusePlugAndPlay(dir);
  }
  if (command.mode) setNodeEnv(command.mode);
  await command.run(dir, values, launch);
  return !!command.serves;
}

// Apps read files from `process.cwd()`. For a folder that is only part of a project, that is the project's.
function enter(dir: string): void {
  const path = relative(process.cwd(), dir);
  if (existsSync(join(dir, "package.json")) || path.split(sep)[0] === ".." || isAbsolute(path)) process.chdir(dir);
}

// Yarn then keeps packages in archives, where the bundler and the server's own imports do not look.
function refusePlugAndPlay(dir: string): void {
  if (!process.versions.pnp && (!existsSync(join(dir, ".pnp.cjs")) || existsSync(join(dir, "node_modules")))) return;
  throw new SetupError(
    "Yarn's Plug'n'Play is on, and Skerry needs a node_modules folder.\n" +
      "Run: yarn config set nodeLinker node-modules && yarn install",
  );
}

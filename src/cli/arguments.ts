/**
 * Reads a command's flags and folder. `node:util` has a parser, but loading it would slow every start on Bun.
 * @module
 */
import { resolve } from "node:path";
import { SetupError } from "../hosts/setup-error.ts";

/** One flag of a command. */
export interface Flag {
  name: string;
  short?: string;
  alias?: string;
  /** What the help calls its value. A flag without one is a switch. */
  value?: string;
  /** Its value is a path from the folder where the command was typed. */
  path?: boolean;
  /** A flag without this is left out of the help. */
  help?: string;
}

/** What was typed. */
export interface Values {
  dir?: string;
  given: Set<string>;
  /** The values of flags, by name. */
  text: Record<string, string | undefined>;
}

/** Takes `--port 80`, `--port=80`, `-p 80` and `-p80`, and at most one folder. */
export function parseArguments(args: string[], flags: Flag[], command: string): Values {
  const values: Values = { given: new Set(), text: {} };
  const refuse = (cause: string) => new SetupError(`${cause}. See "skerry ${command} --help".`);
  for (let i = 0; i < args.length; i++) {
    if (args[i] === "--") continue;
    const [, long, short, attached] = /^(?:--([^=]+)|-([^-]))(?:=?(.+)|=)?$/s.exec(args[i]) ?? [];
    if (!long && !short) {
      if (values.dir !== undefined) throw refuse(`Expected one folder, but got "${values.dir}" and "${args[i]}"`);
      values.dir = args[i];
      continue;
    }
    const typed = long ? `--${long}` : `-${short}`;
    const flag = flags.find((flag) => long ? flag.name === long || flag.alias === long : flag.short === short);
    if (!flag) throw refuse(`Unknown flag ${typed}`);
    values.given.add(flag.name);
    if (!flag.value) {
      if (attached) throw refuse(`${typed} takes no value`);
      continue;
    }
    const text = attached ?? (args[i + 1]?.startsWith("-") ? undefined : args[++i]);
    if (!text) throw refuse(`${typed} needs a value`);
    values.text[flag.name] = flag.path ? resolve(text) : text;
  }
  return values;
}

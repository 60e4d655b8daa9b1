/**
 * `--help` and `--version`.
 * @module
 */
import { describePackage } from "../compiler/base/installed.ts";
import { packageRoot } from "../compiler/base/paths.ts";
import { COMMANDS } from "./commands.ts";

/** The help of one command, or the list of all. */
export function helpOf(name?: string): string {
  if (!name) {
    return [
      "Usage: skerry [command] [dir] [flags]",
      table(Object.entries(COMMANDS).map(([name, { summary }]) => [name, summary])),
      table([["-h, --help", "Show this, or a command's flags"], ["-v, --version", "Show the version"]]),
      'The command is "dev" and the folder is the current one unless they are given.',
    ].join("\n\n");
  }
  const { summary, flags } = COMMANDS[name];
  const rows = flags.flatMap(({ name, short, value, help }) =>
    help ? [[`${short ? `-${short},` : "   "} --${name} ${value ?? ""}`, help]] : []
  );
  return [`Usage: skerry ${name} [dir] [flags]`, `${summary}.`, table([...rows, ["-h, --help", "Show this"]])].join(
    "\n\n",
  );
}

/** The installed version. */
export function version(): string {
  return describePackage(packageRoot).version!;
}

function table(rows: string[][]): string {
  return rows.map(([term, text]) => `  ${term.padEnd(27)}${text}`).join("\n");
}

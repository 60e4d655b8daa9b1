/**
 * `skerry check`: says what of a Next.js app will run, what is ignored, what won't work, and how to switch it over.
 * @module
 */
import type { Launch } from "../hosts/processes/protocol.ts";
import { switchingEdits } from "./check/edits.ts";
import { examine } from "./check/examine.ts";
import { makeEdits } from "./check/fix.ts";
import { print } from "./print.ts";

/** Prints the report. The exit code is 1 when something won't work, and then even `fix` changes no file. */
export async function runCheck({ dir, fix, launch }: { dir: string; fix: boolean; launch: Launch }): Promise<void> {
  // The trial's server and folder are cleared away on "exit", which a signal would skip.
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(130));
  const { project, runs, ignored, broken, unchecked } = await examine(dir, launch);
  printSection("Will run", runs);
  printSection("Will be ignored", ignored);
  printSection("Won't work", broken);
  printSection("Not checked", unchecked);
  let edits = project ? switchingEdits(project) : [];
  if (project && fix && !broken.length) edits = await makeEdits(project, edits);
  printSection("To switch over", edits.map(({ sentence }) => sentence));
  if (broken.length) {
    print(
      `${broken.length} ${broken.length === 1 ? "thing" : "things"} won't work${
        fix ? ", so no file was changed" : ""
      }.`,
    );
    process.exitCode = 1;
  } else print(unchecked.length ? "Nothing that was checked stands in the way." : "Nothing stands in the way.");
}

function printSection(heading: string, items: string[]): void {
  if (items.length) {
    print(`${heading}\n${items.map((item) => `  - ${item.replaceAll("\n", "\n    ")}\n`).join("")}`);
  }
}

/**
 * `skerry check`: says what of a Next.js app will run, what is ignored, what won't work, and how to switch it over.
 * @module
 */
import { switchingEdits } from "./check/edits.ts";
import { examine } from "./check/examine.ts";
import { toolEdits } from "./check/tools.ts";

/** Prints the report, and writes nothing. The exit code is 1 when something won't work. */
export async function runCheck({ dir }: { dir: string }): Promise<void> {
  const { project, runs, ignored, broken, unchecked } = await examine(dir);
  const sections = {
    "Will run": runs,
    "Will be ignored": ignored,
    "Won't work": broken,
    "Not checked": unchecked,
    "To switch over": project ? [...switchingEdits(project), ...toolEdits(project)] : [],
  };
  for (const [heading, items] of Object.entries(sections)) {
    if (items.length) {
      console.log(`${heading}\n${items.map((item) => `  - ${item.replaceAll("\n", "\n    ")}\n`).join("")}`);
    }
  }
  if (broken.length) {
    console.log(`${broken.length} ${broken.length === 1 ? "thing" : "things"} won't work.`);
    process.exitCode = 1;
  } else console.log(unchecked.length ? "Nothing that was checked stands in the way." : "Nothing stands in the way.");
}

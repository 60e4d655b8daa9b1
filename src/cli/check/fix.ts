/**
 * `skerry check --fix`: shows the edits as a diff, and then makes them.
 * @module
 */
import { structuredPatch } from "diff";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadConfig } from "../../compiler/project/config/load.ts";
import type { Project } from "../../compiler/project/project.ts";
import { print } from "../print.ts";
import type { Edit } from "./edits.ts";

/** Returns the edits that are left for the owner to make. */
export async function makeEdits(project: Project, edits: Edit[]): Promise<Edit[]> {
  const made: Edit[] = [];
  for (const [name, ofFile] of groupByFile(edits)) {
    const file = join(project.root, name);
    const before = existsSync(file) ? readFileSync(file, "utf8") : undefined;
    // Writing it back as UTF-8 would damage a file in another encoding.
    if (before && /[\0\uFFFD]/.test(before)) continue;
    let after = before ?? "";
    const possible = ofFile.filter(({ change }) => {
      const changed = change!.apply(after);
      after = changed ?? after;
      return changed !== undefined;
    });
    if (!possible.length) continue;
    print(diffOf(name, before ?? "", after));
    writeFileSync(file, after);
    if (await haveEffect(project, possible)) made.push(...possible);
    else {
      if (before === undefined) rmSync(file);
      else writeFileSync(file, before);
      print(`That did not reach the config which ${name} exports, so the file is as it was.\n`);
    }
  }
  return edits.filter((edit) => !made.includes(edit));
}

function groupByFile(edits: Edit[]): Map<string, Edit[]> {
  const groups = new Map<string, Edit[]>();
  for (const edit of edits) {
    if (edit.change) groups.set(edit.change.file, [...groups.get(edit.change.file) ?? [], edit]);
  }
  return groups;
}

/** A config is code, and only running it shows whether the object that was edited is the right one. */
async function haveEffect({ root }: Project, edits: Edit[]): Promise<boolean> {
  const options = edits.flatMap(({ change }) => change?.option ? [change.option] : []);
  if (!options.length) return true;
  const config = await loadConfig(root, { dev: false, warn() {} }).catch(() => undefined);
  return options.every(([name, value]) => config && Reflect.get(config.raw, name) === value);
}

function diffOf(name: string, before: string, after: string): string {
  const { hunks } = structuredPatch(name, name, before, after, "", "", { context: 1 });
  const lines = hunks.flatMap(({ lines }) => lines).filter((line) => !line.startsWith("\\"));
  return `${name}\n${lines.map((line) => `  ${line.trimEnd()}\n`).join("")}`;
}

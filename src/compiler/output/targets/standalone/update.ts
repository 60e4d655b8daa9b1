/**
 * Brings a standalone folder up to date under a server that may be running from it. That server loads each route when
 * it is first asked for, so its build and its packages stay until the build after this one.
 * @module
 */
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { retryIfHeldSync } from "../../../../shared/held-files.ts";
import type { Project } from "../../../project/project.ts";
import { refuseIfPrecious, writeInto } from "../folder.ts";

/** In a build's folder, the list of the files of its packages. */
const PACKAGE_FILES = "packages.json";
const ENTRY = "server.js";

/** Lets `fill` write the new content apart, then moves it in file by file. If `fill` fails, nothing has changed. */
export async function updateFolder(
  project: Project,
  { out, stamp }: { out: string; stamp: string },
  fill: (draft: string) => Promise<void>,
): Promise<void> {
  refuseIfPrecious(project, out);
  mkdirSync(out, { recursive: true });
  const old = filesIn(out);
  const draft = join(out, `.skerry-new-${process.pid}`);
  try {
    await fill(draft);
    const packages = filesIn(draft).filter((name) => name.startsWith("node_modules/"));
    writeInto(join(draft, ".skerry", "builds", stamp, PACKAGE_FILES), JSON.stringify(packages));
    const fresh = new Set(filesIn(draft));
    const isInUse = usedByPrevious(out, draft);
    for (const name of old) if (!fresh.has(name) && !isInUse(name)) remove(out, name);
    // A server that starts meanwhile finds a whole build behind the entry.
    for (const name of [...fresh].sort((a, b) => +(a === ENTRY) - +(b === ENTRY))) {
      mkdirSync(dirname(join(out, name)), { recursive: true });
      retryIfHeldSync(() => renameSync(join(draft, name), join(out, name)));
    }
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

function usedByPrevious(out: string, draft: string): (name: string) => boolean {
  const stamp = /\.skerry\/builds\/([\w-]+)\//.exec(textOf(join(out, ENTRY)) ?? "")?.[1];
  if (!stamp) return () => false;
  const list = textOf(join(out, ".skerry", "builds", stamp, PACKAGE_FILES));
  // Builds of the first release have no list.
  const listed = list ? new Set<string>(JSON.parse(list)) : undefined;
  const folders = [`.skerry/builds/${stamp}/`, `.skerry/cache/pages/${stamp}/`, ".skerry/cache/images/"];
  const known = new Map<string, boolean>();
  return (name) => {
    const [folder] = /^node_modules\/(@[^/]+\/)?[^/]+/.exec(name) ?? [];
    if (!folder) return folders.some((start) => name.startsWith(start));
    // Files of two versions of a package must not mix.
    if (!known.has(folder)) {
      const [before, now] = [out, draft].map((top) => textOf(join(top, folder, "package.json")));
      known.set(folder, now === undefined || now === before);
    }
    return known.get(folder)! && (listed?.has(name) ?? true);
  };
}

function remove(out: string, name: string): void {
  rmSync(join(out, name), { force: true });
  for (let folder = dirname(name); folder !== "." && !readdirSync(join(out, folder)).length; folder = dirname(folder)) {
    rmdirSync(join(out, folder));
  }
}

/** With forward slashes. A link counts as a file, and is not followed. */
function filesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesIn(join(folder, entry.name)).map((name) => `${entry.name}/${name}`) : entry.name
  );
}

function textOf(file: string): string | undefined {
  return existsSync(file) ? readFileSync(file, "utf8") : undefined;
}

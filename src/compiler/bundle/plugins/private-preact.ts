/**
 * Some packages draw with a Preact that they bring along, as Auth.js and FullCalendar do. Nothing that they draw is part
 * of a page's tree, and their code counts on that version's private fields, so they keep it.
 * @module
 */
import { describePackage, findInstalled, packageOf } from "../../base/installed.ts";
import { packageRoot } from "../../base/paths.ts";

const OUR_PREACT = findInstalled("preact", packageRoot)?.folder;

/** Whether a file is part of the copy of Preact that Skerry runs on. */
export function isOurPreact(file: string): boolean {
  return packageOf(file)?.folder === OUR_PREACT;
}

/** Gives a test for whether a file's imports of Preact mean the copy that is installed for it. */
export function privatePreactUsers(root: string): (file: string) => boolean {
  let sharing: Set<string> | undefined;
  return (file) => {
    const { folder } = packageOf(file) ?? {};
    if (!folder || (findInstalled("preact", folder)?.folder ?? OUR_PREACT) === OUR_PREACT) return false;
    sharing ??= sharingPackages([root, packageRoot]);
    return !sharing.has(folder);
  };
}

/** The packages that these depend on, short of any that lists Preact as a dependency and not as a peer. */
function sharingPackages(roots: string[]): Set<string> {
  const reached = new Set(roots);
  for (const folder of reached) {
    const { dependencies, devDependencies } = describePackage(folder);
    for (const name in { ...dependencies, ...roots.includes(folder) && devDependencies }) {
      const found = name !== "preact" && findInstalled(name, folder);
      if (found && !bringsPreact(found.folder)) reached.add(found.folder);
    }
  }
  return reached;
}

function bringsPreact(folder: string): boolean {
  const { dependencies, peerDependencies } = describePackage(folder);
  return !!dependencies?.preact && !peerDependencies?.preact;
}

/**
 * Installed packages that cannot be bundled: telling them from the rest, and copying them with what they depend on.
 * @module
 */
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { describePackage, findInstalled, type Installed } from "../../base/installed.ts";
import { copyInto, isWithin } from "./folder.ts";

const ADDON_LOADERS = /^(bindings|node-gyp-build.*|prebuild-install|(@mapbox\/)?node-pre-gyp)$/;
const PLATFORM_BINARY = /(linux|darwin|win32)-(x64|arm64)/;

/** Whether a package loads machine code. */
export function isNative(installed: Installed): boolean {
  const { napi, dependencies = {}, optionalDependencies = {} } = describePackage(installed.folder);
  return !!napi || existsSync(join(installed.folder, "binding.gyp")) ||
    Object.keys(dependencies).some((name) => ADDON_LOADERS.test(name)) ||
    Object.keys(optionalDependencies).some((name) => PLATFORM_BINARY.test(name));
}

/** Copies packages and their dependencies into `out/node_modules`, nesting one only where versions clash. */
export function copyPackages(packages: Installed[], out: string): void {
  /** The source of each copy, by its folder. */
  const placed = new Map<string, string>();
  const queue = packages.map((installed) => ({ installed, user: out }));
  for (const { installed, user } of queue) {
    const { name, folder } = installed;
    let seen: string | undefined;
    for (let above = user; !seen && isWithin(above, out); above = dirname(above)) {
      seen = placed.get(join(above, "node_modules", name));
    }
    const copy = join(seen ? user : out, "node_modules", name);
    if (seen === folder || placed.has(copy)) continue;
    placed.set(copy, folder);
    copyInto(folder, copy, (entry) => entry !== "node_modules" && !/\.(d\.[cm]?ts|[cm]?[jt]s\.map)$/.test(entry));

    const { dependencies, optionalDependencies, peerDependencies } = describePackage(installed.folder);
    for (const needed in { ...dependencies, ...optionalDependencies, ...peerDependencies }) {
      const found = needed.startsWith("@types/") ? undefined : findInstalled(needed, folder);
      if (found) queue.push({ installed: found, user: copy });
    }
  }
}

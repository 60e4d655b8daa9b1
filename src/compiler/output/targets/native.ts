/**
 * Tells the installed packages that load machine code, and so cannot be bundled, from the rest.
 * @module
 */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { describePackage, type Installed } from "../../base/installed.ts";

const ADDON_LOADERS = /^(bindings|node-gyp-build.*|prebuild-install|(@mapbox\/)?node-pre-gyp)$/;
const PLATFORM_BINARY = /(linux(musl)?|darwin|win32)-(x64|arm64)/;

/** Whether a package loads machine code. */
export function isNative(installed: Installed): boolean {
  const { napi, dependencies = {} } = describePackage(installed.folder);
  return !!napi || existsSync(join(installed.folder, "binding.gyp")) ||
    Object.keys(dependencies).some((name) => ADDON_LOADERS.test(name)) || platformPackages(installed).length > 0;
}

/** The names of the packages that hold its machine code, one for each platform. */
export function platformPackages({ folder }: Installed): string[] {
  return Object.keys(describePackage(folder).optionalDependencies ?? {}).filter((name) => PLATFORM_BINARY.test(name));
}

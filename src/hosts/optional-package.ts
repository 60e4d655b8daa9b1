/**
 * Loads packages that only some apps install.
 * @module
 */
import { join } from "node:path";
import { codeOf, SetupError } from "./setup-error.ts";

/** Where to look for a package: in the app, then beside the installed Skerry. */
export interface Whereabouts {
  root: string;
  installation?: string;
}

/** Loads a CommonJS package. `purpose` begins the error's sentence when it is not installed. */
export function requireOptional<T>(name: string, { root, installation }: Whereabouts, purpose: string): T {
  const { createRequire } = process.getBuiltinModule("node:module");
  let failure: unknown;
  for (const from of installation ? [join(root, "package.json"), installation] : [join(root, "package.json")]) {
    const load = createRequire(from);
    try {
      load.resolve(name);
    } catch (error) {
      if (codeOf(error) === "MODULE_NOT_FOUND") continue;
      throw error;
    }
    try {
      return load(name);
    } catch (error) {
      // An old native addon in the app may not load on this runtime, where Skerry's own copy does.
      failure ??= error;
    }
  }
  throw failure ?? new SetupError(`${purpose} needs the "${name}" package. Install it with: npm install ${name}`);
}

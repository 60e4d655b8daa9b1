/**
 * Installs a checkout's packages if they are not there, so that every task works in a fresh clone.
 * @module
 */
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const { dependencies, devDependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const names = Object.keys({ ...dependencies, ...devDependencies });

if (!names.every((name) => existsSync(join(root, "node_modules", name, "package.json")))) {
  console.log("Installing packages...");
  const run = (command) => spawnSync(command, { cwd: root, shell: true, stdio: "inherit" }).status;
  // Only npm reads the lock file. Without npm, the runtime that runs this script installs.
  const hasNpm = spawnSync("npm --version", { shell: true }).status === 0;
  process.exit(run(hasNpm ? "npm ci --no-audit --no-fund --loglevel=error" : `"${process.execPath}" install`) ?? 1);
}

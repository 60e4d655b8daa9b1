/**
 * Starts esbuild's process, which can then come up while the rest of the compiler loads.
 * @module
 */
import { totalmem } from "node:os";
import process from "node:process";
import { transform } from "esbuild";

/** Has no effect once esbuild has been used. */
export function startEsbuild(): void {
  const memory = Math.min(totalmem(), process.constrainedMemory?.() || Infinity);
  // Go collects garbage whenever its heap has doubled, which takes a third of esbuild's time on a large app.
  const tuning = Object.entries({ GOGC: "500", GOMEMLIMIT: `${Math.floor(memory / 3)}` })
    .filter(([name]) => !process.env[name]);
  for (const [name, value] of tuning) process.env[name] = value;
  transform("").catch(() => {});
  for (const [name] of tuning) delete process.env[name];
}

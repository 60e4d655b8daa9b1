#!/usr/bin/env node
/**
 * The package's launcher. Bun runs the source. Node 20 cannot, and Deno will not under node_modules, so they run dist/.
 * @module
 */
import { existsSync } from "node:fs";

if ("Bun" in globalThis) {
  await import(new URL("../cli.ts", import.meta.url).href);
} else {
  // Only a checkout has tests, and only there can the source have changed since dist/ was made.
  const has = (path) => existsSync(new URL(path, import.meta.url));
  if (has("../tests") || !has("../dist/cli.js")) await (await import("./make-dist.js")).makeDistIfStale();
  await import(new URL("../dist/cli.js", import.meta.url).href);
}

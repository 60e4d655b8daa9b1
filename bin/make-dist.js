/**
 * Compiles the command and the package's entries to JavaScript in dist/. `node bin/make-dist.js` makes it afresh.
 * @module
 */
import {
  existsSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { ENTRIES } from "./entries.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");
/** How long a chunk that is no longer imported is kept for a process that may yet load it. */
const GRACE_MS = 3_600_000;

/** Makes dist/ unless it is newer than all the source. Several processes may do so at once. */
export async function makeDistIfStale() {
  const made = statSync(join(dist, "cli.js"), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const sources = [join(root, "cli.ts"), join(root, "mod.ts"), ...pathsUnder(join(root, "src"))];
  if (sources.some((path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs > made)) await makeDist();
}

// This runs before every command in a checkout, and Node's own recursive listing takes twice as long.
function pathsUnder(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    return entry.isDirectory() ? [path, ...pathsUnder(path)] : path;
  });
}

async function makeDist() {
  const began = new Date();
  const { build } = await import("esbuild");
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: ENTRIES,
    outdir: dist,
    chunkNames: "chunks/[name]-[hash]",
    bundle: true,
    splitting: true,
    packages: "external",
    format: "esm",
    platform: "node",
    target: "node20",
    write: false,
    // A module of src/page may be imported by a test or a tool, where no compiler has folded its constants.
    inject: ["src/dev/testing/flags.ts"],
  });
  // Chunks are named by content and entries are written last, so whichever entry a process reads is complete.
  const order = Object.keys(ENTRIES).map((name) => join(dist, `${name}.js`));
  const rank = ({ path }) => order.indexOf(path);
  for (const { path, contents } of outputFiles.sort((a, b) => rank(a) - rank(b))) {
    const temporary = `${path}.${process.pid}.tmp`;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(temporary, contents);
    utimesSync(temporary, began, began);
    renameSync(temporary, path);
  }
  for (const name of readdirSync(join(dist, "chunks"))) {
    const file = join(dist, "chunks", name);
    if (statSync(file, { throwIfNoEntry: false })?.mtimeMs < began - GRACE_MS) rmSync(file, { force: true });
  }
}

if (existsSync(process.argv[1] ?? "") && realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  rmSync(dist, { recursive: true, force: true });
  await makeDist();
  // The package carries this, so that the first build after an install is as quick as any.
  await (await import("../dist/server-core.js")).serverCore();
}

/**
 * `skerry create`: copies one of the examples into a folder.
 * @module
 */
import { existsSync, lstatSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { isFolder } from "../compiler/base/disk.ts";
import { isInPackage, packageRoot } from "../compiler/base/paths.ts";
import { SetupError } from "../hosts/setup-error.ts";

interface PackageJson {
  name?: string;
  version?: string;
  scripts?: Record<string, string>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

type Files = Map<string, string | Uint8Array>;

const EXAMPLES = join(packageRoot, "examples");
const STARTER = "starter";
/** What every example in TypeScript takes from the starter. */
const TYPESCRIPT_FILES = ["tsconfig.json", "skerry-env.d.ts"];
/** A folder may have these before it has an app. They are left as they are. */
const MAY_EXIST = ["package.json", "deno.json", ".gitignore", "README.md"];
const NOT_COPIED = /^(node_modules|\.skerry|out|package-lock\.json)$/;
// npm leaves this file out of a package.
const GITIGNORE = "node_modules/\n.skerry/\nout/\n.env*.local\n*.tsbuildinfo\n";

/** Writes a new app into `dir`. If a file of the app's is there already, it writes nothing. */
export function runCreate({ dir, example = STARTER }: { dir: string; example?: string }): Promise<void> {
  const names = readdirSync(EXAMPLES).sort().filter((name) => existsSync(join(EXAMPLES, name, "package.json")));
  if (!names.includes(example)) {
    throw new SetupError(`There is no example called "${example}". Choose one of: ${names.join(", ")}.`);
  }
  const files = filesOf(example, dir);
  const taken = [...files.keys()].filter((name) => isTaken(join(dir, name)));
  const clashes = taken.filter((name) => !MAY_EXIST.includes(name) || !isFolder(dir));
  if (clashes.length) {
    throw new SetupError(
      `Nothing was written, because these are in the way in ${dir}:\n${clashes.map((name) => `  ${name}\n`).join("")}` +
        "Move them, or name another folder.",
    );
  }
  for (const [name, content] of files) {
    if (taken.includes(name)) continue;
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    writeFileSync(join(dir, name), content, { flag: "wx" });
  }
  console.log(`Created an app in ${dir}.\n`);
  if (taken.length) console.log(`Left as they were: ${taken.join(", ")}.\n`);
  const kept = taken.includes("package.json") ? JSON.parse(files.get("package.json") as string) : undefined;
  console.log(nextSteps(dir, kept).map((step) => `  ${step}`).join("\n"));
  return Promise.resolve();
}

// An example that has been installed links back to this package, so what is left out must not be entered.
function namesUnder(folder: string): string[] {
  return readdirSync(folder).filter((name) => !NOT_COPIED.test(name)).flatMap((name) =>
    isFolder(join(folder, name)) ? namesUnder(join(folder, name)).map((inner) => `${name}/${inner}`) : name
  );
}

function filesOf(example: string, dir: string): Files {
  const folder = join(EXAMPLES, example);
  const names = namesUnder(folder).sort();
  const files: Files = new Map(names.map((name) => [name, readFileSync(join(folder, name))]));
  const isTyped = names.some((name) => /^pages\/.*\.tsx?$/.test(name));
  for (const name of isTyped ? TYPESCRIPT_FILES : []) {
    if (!files.has(name)) files.set(name, readFileSync(join(EXAMPLES, STARTER, name)));
  }
  const { name: _name, ...given } = readPackage(folder);
  const tools = isTyped ? readPackage(join(EXAMPLES, STARTER)).devDependencies : undefined;
  const made: PackageJson = {
    name: basename(dir).toLowerCase().replace(/[^a-z\d._-]+/g, "-").replace(/^[._-]+|-+$/g, "") || "app",
    ...given,
    dependencies: { ...given.dependencies, skerry: ownSpecifier() },
    devDependencies: tools ? { ...tools, ...given.devDependencies } : given.devDependencies,
  };
  // Deno does not put the command of a package on its path when that package is a folder.
  if (!isInPackage(packageRoot)) {
    const tasks = Object.entries(made.scripts ?? {}).filter(([, command]) => command.startsWith("skerry "))
      .map(([name, command]) => [name, command.replace("skerry", "deno run -A node_modules/skerry/bin/skerry.js")]);
    files.set("deno.json", `${JSON.stringify({ tasks: Object.fromEntries(tasks) }, null, 2)}\n`);
  }
  return files.set("package.json", `${JSON.stringify(made, null, 2)}\n`).set(".gitignore", GITIGNORE);
}

/** Where this Skerry came from, so that the new app installs the same: a checkout, a tarball, git or the registry. */
function ownSpecifier(): string {
  const file = (path: string) => `file:${path.replaceAll(sep, "/")}`;
  if (!isInPackage(packageRoot)) return file(packageRoot);
  const owner = packageRoot.slice(0, packageRoot.indexOf(`${sep}node_modules${sep}`));
  const { dependencies, devDependencies } = readPackage(owner);
  const given = dependencies?.skerry ?? devDependencies?.skerry ?? "";
  if (/^(file:|\.)/.test(given) || isAbsolute(given)) return file(resolve(owner, given.replace(/^file:(\/\/)?/, "")));
  return /[:/]/.test(given) && !/^(workspace|catalog):/.test(given) ? given : `^${readPackage(packageRoot).version}`;
}

/** The commands that start the app, for the tool that ran us. `unwritten` is a package.json that could not be written. */
function nextSteps(dir: string, unwritten: PackageJson | undefined): string[] {
  const agent = /^(bun|pnpm|yarn|deno)\//.exec(process.env.npm_config_user_agent ?? "")?.[1];
  const tool = "Deno" in globalThis ? "deno" : "Bun" in globalThis ? "bun" : agent ?? "npm";
  const path = relative(process.cwd(), dir);
  const enter = path ? [`cd ${/^[\w./\\-]+$/.test(path) ? path : `"${path}"`}`] : [];
  // Deno installs neither a tarball by its path nor a git repository.
  const installer = tool === "deno" && /\.tgz$|^git/.test(ownSpecifier()) ? "npm" : tool;
  if (!unwritten) return [...enter, `${installer} install`, `${tool} ${tool === "deno" ? "task" : "run"} dev`];
  const has = readPackage(dir);
  const missing = Object.keys({ ...unwritten.dependencies, ...unwritten.devDependencies })
    .filter((name) => !has.dependencies?.[name] && !has.devDependencies?.[name])
    .map((name) => `${name}@${unwritten.dependencies?.[name] ?? unwritten.devDependencies![name]}`);
  const run = { npm: "npx", bun: "bunx", deno: "deno task --eval" }[tool] ?? tool;
  return [
    ...enter,
    ...missing.length
      ? [`${tool} add ${missing.map((name) => `"${tool === "deno" ? "npm:" : ""}${name}"`).join(" ")}`]
      : [],
    tool === "deno" ? `${run} "skerry dev"` : `${run} skerry dev`,
  ];
}

function readPackage(folder: string): PackageJson {
  try {
    return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  } catch {
    return {};
  }
}

/** Whether something is at the path, even a broken link, or a file is where one of its folders would be. */
function isTaken(path: string): boolean {
  try {
    return !!lstatSync(path);
  } catch {
    let above = dirname(path);
    while (!existsSync(above)) above = dirname(above);
    return !isFolder(above);
  }
}

/**
 * `new URL("./file", import.meta.url)`, which names a file beside the source. Bundling moves the code, so the URL is
 * pointed at a static file, at a worker's own bundle, or on the server back at the file. A `fetch` of it
 * there gets the file's bytes.
 * @module
 */
import { readFileSync } from "node:fs";
import { basename, dirname, extname, join, relative, resolve, sep } from "node:path";
import type { NewExpression, Node } from "oxc-parser";
import { fetchSource } from "../assets/fetched.ts";
import { isAsset } from "../assets/media.ts";
import { isFile, isFolder } from "../base/disk.ts";
import { Problem } from "../base/problem.ts";
import { problemAt, replaceRange, type SourceModule } from "../source/module.ts";
import { nameIn, walk } from "../source/walk.ts";
import type { Compilation } from "./compilation.ts";
import { PROCESS, usesProcess } from "./node-globals.ts";
import { fileAt, isImportable } from "../assets/url-imports.ts";

const STARTS_WORKER = /(^|\.)(Worker|SharedWorker|serviceWorker\.register|\w*[wW]orklet\.addModule)$/;

/** Rewrites each such URL, apart from those in code that is `cut`. */
export async function fileUrls(compilation: Compilation, module: SourceModule, cut: Set<Node>): Promise<void> {
  const { project, source, side } = module;
  const found: { node: NewExpression; path: string; isWorker: boolean }[] = [];
  const stepsTo = (file: string) =>
    relative(join(project.config.distDir, "builds", "stamp", "server"), file).split(sep).map(encodeURIComponent).join(
      "/",
    );
  walk(module.program, (node, parent) => {
    if (cut.has(node)) return false;
    const fetched = side === "server" && fetchedPath(node, source);
    if (fetched && isFile(resolve(dirname(module.file), fetched))) {
      replaceRange(module, node, fetchSource(fetched));
      return false;
    }
    if (isOwnUrl(node, parent, source) && side === "server" && !project.dev) {
      // Code finds files beside its source by it. A worker has no URL to start from.
      const own = JSON.stringify(stepsTo(module.file));
      replaceRange(module, node, `(import.meta.url && new URL(${own}, import.meta.url).href)`);
    }
    if (node.type !== "NewExpression") return;
    const path = pathIn(node, source, (url) => isImportable(project, url));
    const callee = parent && "callee" in parent ? source.slice(parent.callee.start, parent.callee.end) : "";
    if (path) found.push({ node, path, isWorker: STARTS_WORKER.test(callee) });
  });

  for (const { node, path, isWorker } of found) {
    const file = URL.canParse(path) ? await fileAt(project, path) : resolve(dirname(module.file), path);
    if (side === "server" && (isWorker || !isAsset(file) || /^(src\/)?pages\/api\//.test(module.name))) {
      // Only the server asked for this file, so it is not published. In development, code stays where it is.
      if (project.dev) continue;
      replaceRange(module, node.arguments[0], JSON.stringify(stepsTo(file) + (/(^|\/)\.{0,2}$/.test(path) ? "/" : "")));
      continue;
    }
    if (!isWorker && !isFile(file)) {
      if (isFolder(file)) continue;
      throw problemAt(module, node, `cannot find "${path}".\nCorrect the path, or create the file.`);
    }
    const name = isWorker
      ? project.assets.add("chunks", `${basename(file, extname(file))}.js`, await bundleWorker(compilation, file))
      : project.assets.add("media", file, readFileSync(file));
    replaceRange(module, node, urlWithoutOrigin(project.assets.url(name)));
  }
}

/** Whether the node is `import.meta.url`, other than as the base of a fixed path or of a `require`. */
function isOwnUrl(node: Node, parent: Node | undefined, source: string): boolean {
  if (node.type !== "MemberExpression" || source.slice(node.start, node.end) !== "import.meta.url") return false;
  // The tracer of a standalone build knows this call only as it is written.
  if (parent?.type === "CallExpression") {
    return !source.slice(parent.start, parent.callee.end).endsWith("createRequire");
  }
  return !(parent?.type === "NewExpression" && pathIn(parent, source, () => true));
}

/** The path in `fetch(new URL(...))`, which may take the URL's text first. */
function fetchedPath(node: Node, source: string): string | undefined {
  if (node.type !== "CallExpression" || source.slice(node.callee.start, node.callee.end) !== "fetch") return;
  const [given] = node.arguments;
  const member = given?.type === "CallExpression" ? given.callee : given;
  const url = member?.type === "MemberExpression" && /^(href|toString)$/.test(nameIn(member.property) ?? "")
    ? member.object
    : given;
  return url?.type === "NewExpression" ? pathIn(url, source) : undefined;
}

function pathIn(
  { callee, arguments: [first, base] }: NewExpression,
  source: string,
  allows?: (url: string) => boolean,
): string | undefined {
  if (callee.type !== "Identifier" || callee.name !== "URL") return;
  if (!base || source.slice(base.start, base.end) !== "import.meta.url") return;
  const path = first.type === "TemplateLiteral" && !first.expressions.length
    ? first.quasis[0].value.cooked
    : first.type === "Literal" && first.value;
  return typeof path === "string" && (!/^(\/|[a-z][\w+.-]*:)/i.test(path) || allows?.(path)) ? path : undefined;
}

// The server knows no origin, and what it renders has to match what the browser does.
function urlWithoutOrigin(href: string): string {
  const text = JSON.stringify(href);
  return `Object.defineProperties(new URL(${text}, globalThis.location?.href ?? "http://n"), ` +
    `{ href: { value: ${text} }, toString: { value: () => ${text} }, toJSON: { value: () => ${text} } })`;
}

/** Workers that are being bundled. One that starts itself would have to hold its own hash. */
const open = new WeakMap<Compilation, string[]>();

// One classic script with nothing split off runs as either kind of worker, and as a worklet.
async function bundleWorker(compilation: Compilation, file: string): Promise<string> {
  const { project } = compilation;
  const { browserOptions } = await import("./browser-entries.ts");
  const { runEsbuild } = await import("./esbuild.ts");
  const { checkBuiltIns } = await import("./plugins/built-ins.ts");
  const outer = open.get(compilation) ?? [];
  if (outer.includes(file)) {
    throw new Problem("this worker starts itself.\nStart the copy with `new Worker(self.location.href)`.", {
      file: project.nameOf(file),
    });
  }
  const inner = { ...compilation };
  open.set(inner, [...outer, file]);
  const options = browserOptions(inner, { pages: [], islands: [], merged: false });
  const { metafile, outputFiles: [{ text }] } = await runEsbuild(project, {
    ...options,
    ...{ entryPoints: [file], format: "iife", splitting: false, sourcemap: false, minify: !project.dev, supported: {} },
    define: { ...options.define, "import.meta.url": "self.location.href" },
  });
  checkBuiltIns(metafile, project);
  return usesProcess(text) ? PROCESS + text : text;
}

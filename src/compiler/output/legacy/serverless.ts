/**
 * `target: "serverless"`: a standalone folder, with a file for each page that exports `render(req, res)`.
 * @module
 */
import { rmSync } from "node:fs";
import { join } from "node:path";
import { BUILD_FILES } from "../../../shared/formats/build.ts";
import { decodePage, pageKey } from "../../../shared/formats/stored-page.ts";
import { ownFile } from "../../base/paths.ts";
import { runEsbuild } from "../../bundle/esbuild.ts";
import { readPack, writeInto } from "../targets/folder.ts";
import type { TargetJob } from "../targets/job.ts";
import { writeStandalone } from "../targets/standalone/index.ts";

const text = JSON.stringify;

/** Writes the folder where Next.js did, since deploy scripts name it, and returns it. */
export async function writeServerless(job: TargetJob): Promise<string> {
  const { compilation: { project }, manifest, output } = job;
  const out = join(project.config.raw.distDir ? project.config.distDir : join(project.root, ".next"), "serverless");
  await writeStandalone(job, out);
  rmSync(join(out, "server.js"));
  const bundle = `./.skerry/builds/${output.stamp}/${BUILD_FILES.bundle}`;
  const contents = `import * as bundle from ${text(bundle)};
import { pageRenderer } from ${text(ownFile("hosts/legacy/serverless.ts"))};
export const render = pageRenderer(bundle, { root: import.meta.dirname, stamp: ${text(output.stamp)} });`;
  await runEsbuild(project, {
    ...{ stdin: { contents, resolveDir: out }, outfile: join(out, "render.mjs"), external: [bundle] },
    ...{ bundle: true, format: "esm", platform: "node", logLevel: "silent" },
  });

  const prerendered = readPack(output.dir);
  const files: Record<string, string> = {};
  for (const route of [...Object.keys(manifest.pages), ...manifest.apis]) {
    const name = `pages${route === "/" ? "/index" : route}`;
    const stored = manifest.pages[route]?.kind === "static" && prerendered.get(pageKey({ route, path: route }));
    files[route] = `${name}.${stored ? "html" : "js"}`;
    if (stored) writeInto(join(out, files[route]), decodePage(stored)!.html.bytes);
    const renderer = `${"../".repeat(name.split("/").length - 1)}render.mjs`;
    writeInto(
      join(out, `${name}.js`),
      `exports.render = exports.default = (req, res) =>
  import(${text(renderer)}).then(({ render }) => render(${text(route)}, req, res));\n`,
    );
  }
  writeInto(join(out, "pages", "package.json"), '{ "type": "commonjs" }\n');
  writeInto(join(out, "pages-manifest.json"), `${text(files, null, 2)}\n`);
  return out;
}

/**
 * The "static" target: a build as plain files, for any file host.
 * @module
 */
import { extname, join } from "node:path";
import type { ServerBundle } from "../../../shared/formats/build.ts";
import { decodePage, encodePage, pageKey, type StoredPage } from "../../../shared/formats/stored-page.ts";
import { buildFolderOf } from "../../project/build-place.ts";
import { validateAmp, withAmpTwins } from "../legacy/amp.ts";
import { fileOfRoute, forEachAtOnce, rendererFor } from "../prerender.ts";
import { Problem } from "../../base/problem.ts";
import type { Project } from "../../project/project.ts";
import { checkExportable, type ExportedPage, type ExportPlan, pagesToExport } from "./export-paths.ts";
import { copyPublicFiles, readPack, replaceFolder, writeAssets, writeInto } from "./folder.ts";
import { nextSays } from "../../../shared/next-words.ts";

/** A build to export. */
export interface ExportJob extends ExportPlan {
  bundle: ServerBundle;
  assets: Map<string, string | Uint8Array>;
}

/** Where an export goes unless a flag says otherwise. */
export function exportFolderOf({ root, config }: Project): string {
  const named = ![buildFolderOf({ root, config }), join(root, ".skerry")].includes(config.distDir);
  return named ? config.distDir : join(root, "out");
}

/** Replaces `out` with the export, and gives the number of pages in it. */
export function exportBuild(job: ExportJob): Promise<number> {
  const { project, bundle, manifest, out } = job;
  checkExportable(job);
  const render = rendererFor(project, bundle, manifest);
  // A policy that a server sends as a header has to be rendered into the page.
  const prerendered = manifest.settings.csp ? undefined : readPack(job.buildDir);
  return replaceFolder(project, out, async () => {
    const pages = withAmpTwins(await pagesToExport(job), manifest);
    copyPublicFiles(project, out);
    writeAssets(project, join(out, "_next", "static"), job.assets);
    let count = 0;
    await forEachAtOnce(pages, async (page) => {
      const { target, query } = page;
      const { amp } = manifest.pages[target.route];
      const built = amp || Object.keys(query ?? {}).length ? undefined : prerendered?.get(pageKey(target));
      const stored = built && decodePage(built) ||
        decodePage(encodePage(await render(target, { reason: "build", exported: { query } })))!;
      if (!stored.html.bytes.length && stored.status === 404) return;
      checkPage(job, page, stored);
      if (amp === true || target.amp) await validateAmp(project, new TextDecoder().decode(stored.html.bytes), page.at);
      writePage(job, page, stored);
      count++;
    });
    return count;
  });
}

function writePage({ manifest, out }: ExportJob, { at, target }: ExportedPage, { html, data }: StoredPage): void {
  for (const file of filesOf(at, target.route, manifest.settings.trailingSlash)) writeInto(join(out, file), html.bytes);
  if (manifest.pages[target.route].kind !== "ssg") return;
  const name = at === "/" ? "/index" : /^\/index(\/|$)/.test(at) ? `/index${at}` : at;
  writeInto(join(out, "_next", "data", manifest.buildId, `${name}.json`), data.bytes);
}

function filesOf(at: string, route: string, trailingSlash: boolean): string[] {
  if (at === "/") return ["index.html"];
  // A path that exportPathMap gave an extension is a file's name. A dot in a page's name or in a param is not.
  if (!["", ".amp", extname(route)].includes(extname(at)) && !route.includes("[")) return [at];
  if (at === "/404" || at === "/500") return trailingSlash ? [`${at}.html`, `${at}/index.html`] : [`${at}.html`];
  return [trailingSlash || at === "/index" ? `${at}/index.html` : `${at}.html`];
}

function checkPage({ project }: ExportJob, { at, target }: ExportedPage, page: StoredPage): void {
  const file = fileOfRoute(project, target.route);
  const refuse = (reason: string) => new Problem(`${at} cannot be exported, because ${reason}`, { file });
  if (at.split("/").includes("..")) {
    throw refuse("it leads out of the export's folder.\nLeave it out of getStaticPaths.");
  }
  if (page.headers.location) throw refuse("a redirect needs a server.\nSet it up on the file host instead.");
  if (/(src|srcset)="[^"]*\/_next\/image\/?\?url=/i.test(new TextDecoder().decode(page.html.bytes))) {
    throw refuse(
      'resizing its images needs a server.\nSet "images: { unoptimized: true }" in the config, or give a loader.' +
        nextSays("Image Optimization using the default loader is not compatible with export.", "export-image-api"),
    );
  }
  if (page.revalidate === false) return;
  // The export command has always let this pass, and only the config option forbids it.
  if (project.config.output === "export") throw refuse('"revalidate" needs a server.\nRemove it from getStaticProps.');
  project.warn(`${file}: "revalidate" has no effect in an export.`);
}

/**
 * `skerry build --analyze`: one HTML file, which needs nothing else, with a treemap of each route's JavaScript.
 * @module
 */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { build as bundle } from "esbuild";
import type { Build } from "../../compiler/build.ts";
import { ownFile } from "../../compiler/base/paths.ts";
import { escapeJson } from "../../shared/document/escape.ts";
import { reportOf } from "./report.ts";

const BODY = `<aside><h1>JavaScript by route</h1><nav id="routes" aria-label="Routes"></nav></aside>
<main>
  <header>
    <div><h2 id="route"></h2><p id="facts" class="soft"></p></div>
    <label><input id="later" type="checkbox"> Include what loads on demand (<span id="later-size"></span>)</label>
  </header>
  <div id="map"></div>
  <footer class="soft">
    <p id="detail" class="name"></p>
    <p>
      <span class="key app">Your code</span> <span class="key package">Packages</span>
      <span class="key skerry">Skerry and Preact</span>
    </p>
  </footer>
</main>`;

/** Writes the page into the build folder, and returns its path. */
export async function writeAnalysis(build: Build): Promise<string> {
  const [script, style] = await Promise.all(["viewer.ts", "viewer.css"].map(inline));
  const file = join(build.project.config.distDir, "analyze.html");
  writeFileSync(
    file,
    `<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>JavaScript by route</title>
<style>${style}</style>
${BODY}
<script id="report" type="application/json">${escapeJson(JSON.stringify(reportOf(build)))}</script>
<script>${script}</script>
</html>
`,
  );
  return file;
}

async function inline(name: string): Promise<string> {
  const entryPoints = [ownFile(`cli/analyze/${name}`)];
  return (await bundle({ entryPoints, bundle: true, minify: true, write: false, tsconfigRaw: {} })).outputFiles[0].text;
}

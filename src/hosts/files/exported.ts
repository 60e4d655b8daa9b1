/**
 * Serves an export as a plain file host would, so that `skerry start` can show one.
 * @module
 */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { contentTypeOf } from "../../server/files/content-type.ts";
import type { Connection } from "../../server/site.ts";
import { BUILD_FILES, type OpenedBuild } from "../../shared/formats/build.ts";
import type { Manifest } from "../../shared/formats/manifest.ts";
import { decodeLeniently } from "../../shared/routing/paths.ts";
import { type DiskFile, scanFolder } from "./disk.ts";

/** Serves the files in `out` under the build's base path. A path may leave out `.html` or `/index.html`. */
export function openExport(out: string, buildDir: string): OpenedBuild {
  const manifest: Manifest = JSON.parse(readFileSync(join(buildDir, BUILD_FILES.manifest), "utf8"));
  const { buildId, settings: { basePath } } = manifest;
  const files = new Map(scanFolder(out, basePath));
  return {
    fetch(request, connection) {
      if (request.method !== "GET" && request.method !== "HEAD") {
        return new Response(null, { status: 405, headers: { allow: "GET, HEAD" } });
      }
      const path = decodeLeniently(new URL(request.url).pathname).replace(/\/$/, "");
      const file = files.get(path) ?? files.get(`${path}.html`) ?? files.get(`${path}/index.html`);
      return send(file, 200, connection) ?? send(files.get(`${basePath}/404.html`), 404, connection) ??
        new Response(null, { status: 404 });
    },
    close: () => Promise.resolve(),
    health: () => ({ buildId, store: "none" }),
  };
}

function send(file: DiskFile | undefined, status: number, connection?: Connection): Response | undefined {
  const stat = file?.stat();
  if (!file || !stat) return;
  const body = connection?.fileBody?.(file.file, 0, stat.size) ?? file.stream(0, stat.size);
  const headers = { "content-type": contentTypeOf(file.path), "content-length": `${stat.size}` };
  return new Response(body, { status, headers });
}

/**
 * The static files of an app in development: those that the compiler made, and `public/` and `static/` as they are now.
 * @module
 */
import { Buffer } from "node:buffer";
import type { Project } from "../../compiler/project/project.ts";
import { scanFiles } from "../../hosts/files/disk.ts";
import type { FileTable, StaticFile } from "../../server/host.ts";

const STATIC = "/_next/static/";

const listings = new WeakMap<Project, FileTable>();

/** The table. As in production, a request picks a file from a list and never becomes a path. */
export function devFiles(project: Project): FileTable {
  return {
    get(path): StaticFile | undefined {
      if (path.startsWith(STATIC)) return inMemory(path, project.assets.files.get(path.slice(STATIC.length)));
      if (!listings.has(project)) listings.set(project, scanFiles(project.root));
      const file = listings.get(project)!.get(path);
      return file?.stat() && file;
    },
  };
}

/** Makes the next request list `public/` and `static/` again. */
export function forgetFiles(project: Project): void {
  listings.delete(project);
}

function inMemory(path: string, content: string | Uint8Array | undefined): StaticFile | undefined {
  if (content === undefined) return;
  const bytes = Buffer.from(content);
  return {
    path,
    stat: () => ({ size: bytes.length, modified: 0 }),
    bytes: () => Promise.resolve(bytes),
    stream: (start, end) => new Blob([bytes.subarray(start, end)]).stream(),
  };
}

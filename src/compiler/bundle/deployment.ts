/**
 * With a `deploymentId`, every script is asked for with `?dpl=ID`, also when another script imports it.
 * @module
 */
import { decodedMappings, encodedMappings, TraceMap } from "@jridgewell/trace-mapping";
import { shortHash } from "../base/hash.ts";
import type { Project } from "../project/project.ts";

/**
 * Goes before the hash in a script's name. Two deployments must not share a name, since each one's imports name its own
 * id, and a page that got one of each would load their modules twice.
 */
export function deploymentTag({ config: { settings: { deploymentId } } }: Project): string {
  return deploymentId ? `${shortHash(deploymentId)}-` : "";
}

/** Adds the query to the imports in the finished scripts, and moves their source maps along. */
export function markImports(project: Project): void {
  const tag = deploymentTag(project);
  if (!tag) return;
  const query = `?dpl=${project.config.settings.deploymentId}`;
  const specifier = new RegExp(`${tag}\\w+\\.js(?=["'\`])`, "g");
  const { files } = project.assets;
  for (const [name, text] of files) {
    if (!name.includes(tag) || !name.endsWith(".js") || typeof text !== "string") continue;
    files.set(name, text.replace(specifier, `$&${query}`));
    const map = files.get(`${name}.map`);
    if (typeof map !== "string") continue;
    const lines = text.split("\n");
    const parsed = JSON.parse(map);
    const mappings = decodedMappings(new TraceMap(parsed)).map((segments, line) => {
      const places = [...lines[line]?.matchAll(specifier) ?? []].map(({ index }) => index);
      return segments.map(([column, ...source]) => [
        column + places.filter((place) => place < column).length * query.length,
        ...source,
      ]);
    });
    const moved = encodedMappings(new TraceMap({ ...parsed, mappings }));
    files.set(`${name}.map`, JSON.stringify({ ...parsed, mappings: moved }));
  }
}

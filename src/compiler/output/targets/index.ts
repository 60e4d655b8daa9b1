/**
 * Turns a finished build into the target that was asked for. Each target's code is loaded only for it.
 * @module
 */
import { join, resolve } from "node:path";
import { Problem } from "../../base/problem.ts";
import { buildFolderOf } from "../../project/build-place.ts";
import type { TargetJob } from "./job.ts";

/** Writes the target, and gives its folder. The "server" target is the build itself, and has none. */
export async function writeTarget(job: TargetJob): Promise<string | undefined> {
  const { compilation: { project }, output } = job;
  const configured = project.config.output === "export" ? "static" : project.config.output;
  const name = job.target ?? configured ?? "server";
  if (name === "server") {
    if (!job.out && /serverless/.test(project.config.raw.target)) {
      return (await import("../legacy/serverless.ts")).writeServerless(job);
    }
    if (!job.out) return;
    throw new Problem('--out does not apply to the "server" target.\nSet "distDir" in the config, or give a --target.');
  }

  let out = job.out && resolve(job.out);
  if (name === "static") {
    const { exportBuild, exportFolderOf } = await import("./static.ts");
    out ||= exportFolderOf(project);
    await exportBuild({ ...job, project, out, buildDir: output.dir, assets: project.assets.files });
  } else {
    out ||= join(buildFolderOf(project), name);
    if (name === "worker") await (await import("./worker.ts")).writeWorker(job, out);
    else await (await import("./standalone/index.ts")).writeStandalone(job, out);
  }
  output.target = { name, out };
  return out;
}

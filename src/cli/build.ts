/**
 * `skerry build`: shows progress, and ends with a table of routes.
 * @module
 */
import { relative } from "node:path";
import { startEsbuild } from "../compiler/base/esbuild-process.ts";
import type { Build } from "../compiler/build.ts";
import type { TargetName } from "../shared/formats/build.ts";
import { print } from "./print.ts";
import { progressLine } from "./progress.ts";
import { explanations, routeTable } from "./route-table.ts";

/** The command's arguments. */
export interface BuildArguments {
  dir: string;
  target?: TargetName;
  out?: string;
  /** Print the reason for each page's hydrate mode. */
  explain?: boolean;
  /** Write a treemap of each route's JavaScript. */
  analyze?: boolean;
  /** Fail if the app's own TypeScript finds an error. */
  typecheck?: boolean;
}

/** Builds the app and reports on it. */
export async function runBuild({ dir, target, out, explain, analyze, typecheck }: BuildArguments): Promise<Build> {
  startEsbuild();
  const { buildApp } = await import("../compiler/build.ts");
  const { show, clear } = progressLine();
  const verify = typecheck ? (await import("./typecheck.ts")).checkTypes : undefined;
  // Pages run in this process. As in Next.js, a stray rejection of theirs does not end the build.
  process.on("unhandledRejection", (error) => console.warn("warning: a rejected promise was never handled:", error));
  const build = await buildApp(dir, { target, out, verify, progress: show }).finally(clear).catch((error) => {
    console.error("Build error occurred");
    throw error;
  });
  // Scripts wait for these words of Next's, and for those above.
  print(`Compiled successfully\n\n${routeTable(build)}\n`);
  if (explain) print(`${explanations(build)}\n`);
  if (analyze) print(`Treemap: ${await (await import("./analyze/index.ts")).writeAnalysis(build)}`);
  const where = build.out ? ` into ${relative(process.cwd(), build.out) || "."}` : "";
  print(`Built${where} in ${(performance.now() / 1000).toFixed(2)} s.`);
  if (build.project.missingFonts.size) console.warn(fontsNotice(build.project.missingFonts));
  return build;
}

// It is the last thing printed, since a line among those of the steps is easily missed.
function fontsNotice(missing: Map<string, string>): string {
  const rule = "!".repeat(78);
  return [
    `\n${rule}\nWARNING: FONTS ARE MISSING FROM THIS BUILD. Visitors will see fallback fonts.`,
    ...[...missing].map(([family, reason]) => `  ${family}: ${reason}`),
    `Build again when Google Fonts answers, set HTTPS_PROXY, or use next/font/local.\n${rule}`,
  ].join("\n");
}

/**
 * What each target is handed.
 * @module
 */
import type { ServerBundle, TargetName } from "../../../shared/formats/build.ts";
import type { Manifest, PageFacts } from "../../../shared/formats/manifest.ts";
import type { Compilation } from "../../bundle/compilation.ts";
import type { Output } from "../build-folder.ts";

/** What a target is made from. */
export interface TargetJob {
  compilation: Compilation;
  output: Output;
  bundle: ServerBundle;
  manifest: Manifest;
  facts: Record<string, PageFacts>;
  /** By default, what the config's `output` asks for. */
  target?: TargetName;
  out?: string;
}

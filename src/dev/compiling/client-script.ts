/**
 * Bundles the script that every document loads in development. It depends on nothing of the app's, so that it can show
 * a broken config.
 * @module
 */
import { build } from "esbuild";
import { ownFile, packageRoot } from "../../compiler/base/paths.ts";

/** The script's text. */
export async function bundleClient(): Promise<string> {
  const { outputFiles } = await build({
    absWorkingDir: packageRoot,
    entryPoints: [ownFile("dev/browser/client.ts")],
    bundle: true,
    write: false,
    format: "esm",
    target: "es2020",
    charset: "utf8",
    tsconfigRaw: {},
    logLevel: "silent",
  });
  return outputFiles[0].text;
}

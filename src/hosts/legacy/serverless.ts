/**
 * What the page files of a serverless build call. It is bundled into that build.
 * @module
 */
import type { IncomingMessage, ServerResponse } from "node:http";
import { join } from "node:path";
import type { OpenedBuild, ServerBundle } from "../../shared/formats/build.ts";
import { loadEnv } from "../env.ts";
import { handOver, send } from "./node-bridge.ts";

/** Returns a function that answers with one route, whatever the request's path. */
export function pageRenderer(
  bundle: ServerBundle,
  { root, stamp }: { root: string; stamp: string },
): (route: string, req: IncomingMessage, res: ServerResponse) => Promise<void> {
  const overrides = {};
  let opening: Promise<OpenedBuild> | undefined;
  process.env.NODE_ENV ||= "production";
  loadEnv(root, "production");
  return async (route, req, res) => {
    const { fetch } =
      await (opening ??= bundle.openBuild(bundle.modules, { root, distDir: join(root, ".skerry"), stamp }));
    const target = route === "/_error" ? { failure: { status: 404 } } : { page: { pathname: route } };
    await send(await handOver(fetch, { req, res, overrides, ...target }), res);
  };
}

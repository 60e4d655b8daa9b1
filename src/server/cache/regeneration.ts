/**
 * The render of a static page that a visit sets off.
 * @module
 */
import type { StaticTarget } from "../../shared/formats/manifest.ts";
import { type EntryOptions, renderEntry } from "../pages/entry.ts";
import type { Visit } from "../site.ts";
import type { Render } from "./page-cache.ts";

/** The result is for all visitors, so nothing that this one sent goes into it. */
export function regeneration({ site, connection }: Visit, target: StaticTarget, options: EntryOptions): Render {
  site.origin ??= connection.origin;
  const render = () => renderEntry(site, target, options);
  const { tracer } = site;
  if (!tracer) return render;
  const attributes = { "skerry.route": target.route, "skerry.path": target.path, "skerry.reason": options.reason };
  return () => tracer.span("regeneration", target.route, render, attributes);
}

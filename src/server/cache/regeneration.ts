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
  return () => renderEntry(site, target, options);
}

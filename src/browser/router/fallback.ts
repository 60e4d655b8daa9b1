/**
 * Replaces the shell of a `fallback: true` page with the page itself.
 * @module
 */
import { live } from "../../page/router/live.ts";
import { load } from "./load.ts";
import { notFound } from "./not-found.ts";
import { loadTable, locate } from "./table.ts";
import { take } from "./take.ts";
import { asPathOf, dataUrl } from "./urls.ts";

/** Fetches the props, which makes the server render the page. It is no navigation, so it emits no events. */
export async function replaceFallback(): Promise<void> {
  let found = await locate(location);
  if (typeof found != "object") return;
  found.place.asPath = asPathOf(location);
  let loaded = await load({ ...found, response: found.data ? undefined : take(dataUrl(location)) });
  if (loaded == 404) loaded = await load(found = notFound(await loadTable(), found));
  if (!live.place.isFallback) return;
  if (typeof loaded == "string") live.navigate(loaded, loaded, {}, "replace");
  if (typeof loaded != "function") return;
  live.place = found.place;
  loaded();
}

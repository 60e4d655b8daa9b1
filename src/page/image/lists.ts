/**
 * The widths and qualities that the config allows.
 * @module
 */
import type { ImageLists } from "../../shared/config/images.ts";

let lists: ImageLists | undefined;

/** They are read at the first use. */
export function imageLists(): ImageLists {
  return lists ??= JSON.parse(__SKERRY__.images.lists);
}

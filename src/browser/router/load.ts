/**
 * Loads a destination's code and styles, and then the rest in the way of its mode.
 * @module
 */
import { preloadScripts } from "./assets.ts";
import type { Destination, Loaded } from "./destination.ts";
import { loadProps } from "./load-props.ts";
import { prepareStyles, showStyles } from "./styles.ts";
import { staticUrl } from "./urls.ts";

/** Resolves once the page can be shown, or is known not to be there. */
export async function load(destination: Destination): Promise<Loaded> {
  const { scripts, styles, mode } = destination.route;
  preloadScripts(scripts);
  const [module] = await Promise.all([import(staticUrl(scripts[0])), prepareStyles(styles)]);
  if (mode == "page") return loadProps(module.default, destination);
  const loaded: Loaded = await module.default(destination);
  return typeof loaded != "function" ? loaded : () => {
    showStyles(styles, true);
    loaded();
  };
}

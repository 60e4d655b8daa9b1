/**
 * The entry of a page whose root is asleep. It stands in for the router and the links, and loads the page's code when
 * that is needed.
 * @module
 */
import { live } from "../../page/router/live.ts";
import { ALWAYS, STATE } from "../../shared/document/needs.ts";
import { addLink, preloadScripts } from "../router/assets.ts";
import { offerRouter } from "../router/offer.ts";
import { startRouter } from "../router/start.ts";
import { staticUrl } from "../router/urls.ts";
import { knowsAddressBetter } from "./address.ts";
import { adoptLinks } from "./links.ts";
import { recordChanges } from "./record.ts";

startRouter();
const { needs, scripts } = live.data.waking!;
offerRouter();

live.changes = recordChanges([document.getElementById("__next")!]);
// The page's entry puts its hydration in this function's place.
live.wake = async () => {
  preloadScripts(scripts!);
  await import(staticUrl(scripts![0]));
  return live.wake!();
};
adoptLinks();
if (needs & (ALWAYS | STATE) || knowsAddressBetter(needs)) live.wake();
else addEventListener("load", () => scripts!.forEach((file) => addLink("prefetch", file)));

/**
 * A part that read the URL on the server is right as it stands, unless the browser's is another.
 * @module
 */
import { live } from "../../page/router/live.ts";
import { ADDRESS, type Needs } from "../../shared/document/needs.ts";

/** Whether a part with these needs may have rendered with the wrong URL. */
export function knowsAddressBetter(needs: Needs): boolean {
  return !!(needs & ADDRESS) && (live.data.waking!.asPath != live.place.asPath || !live.place.isReady);
}

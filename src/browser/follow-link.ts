/**
 * A click on a `Link` whose component is not running, by what the server wrote about it.
 * @module
 */
import { isPlainClick } from "../page/router/click.ts";
import { live } from "../page/router/live.ts";

/** Navigates, unless the click is the browser's to handle. The letters in `flags` are those of `linkFlags`. */
export function followLink(event: MouseEvent, link: Element, [url, as]: [string, string], flags: string): void {
  if (!isPlainClick(event, link, as)) return;
  event.preventDefault();
  const options = { shallow: flags.includes("s"), scroll: flags.includes("k") ? false : undefined };
  live.navigate(url, as, options, flags.includes("r") ? "replace" : undefined);
}

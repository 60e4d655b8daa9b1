/**
 * Tells keyboard and screen-reader users that the page has changed, as a new document would.
 * @module
 */
import { fragmentTarget } from "./history.ts";

let region: HTMLElement | undefined;

/** Adds the live region. Screen readers announce only one that was there before its text. */
export function prepareAnnouncement(): void {
  if (region) return;
  // Apps style it and tests read it by this name. The document of a page that hydrates comes with it.
  const id = "__next-route-announcer__";
  region = document.getElementById(id) ?? document.body.appendChild(document.createElement("div"));
  region.id = id;
  region.hidden = false;
  region.role = "alert";
  region.ariaLive = "assertive";
  region.style.cssText = "position:fixed;top:0;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)";
}

/** Announces the new page, and moves focus to its start unless a control or the page itself has taken it. */
export function announce(before: Element | null): void {
  const { activeElement, body } = document;
  region!.textContent = document.title || document.querySelector("h1")?.textContent || location.pathname;
  if (activeElement != body && (activeElement != before || before?.localName != "a")) return;
  const target = document.querySelector<HTMLElement>("[autofocus]") ?? fragmentTarget() ?? body;
  const lend = target.tabIndex < 0 && !target.hasAttribute("tabindex");
  if (lend) target.tabIndex = -1;
  target.focus({ preventScroll: true });
  if (lend) target.removeAttribute("tabindex");
}

/**
 * Puts needs into words, for `skerry build --explain` and the dev indicator.
 * @module
 */
import * as need from "../../shared/document/needs.ts";

const REASONS: [need.Needs, string][] = [
  [need.LENT_REF, "it fills a ref from outside"],
  [need.EFFECTS, "it has effects"],
  [need.OWN_REF, "it has refs"],
  [need.CLOCK, "it reads the clock, the time zone or the locale"],
  [need.WAITS, "it waits for data or code"],
  [need.MISNESTED, "its tags are nested in a way that browsers undo"],
  [need.UNSEEN, "its code may act in a browser"],
  [need.HANDLERS, "it has handlers"],
  [need.STATE, "it has state"],
  [need.FIELDS, "it has fields"],
  [need.HEAD, "it adds to the head"],
  [need.ADDRESS, "it reads the URL"],
];

/** The moment at which a boundary with these needs wakes. */
export function whenItWakes(needs: need.Needs): string {
  if (needs & need.WITH_PARENT) return "with its parent";
  if (needs & need.ALWAYS) return "always";
  return needs & need.ON_INTENT ? "on intent" : "on a change";
}

/** The same for a page's root. */
export function whenRootWakes(needs: need.Needs): string {
  return needs & need.LIVELY ? "at load" : needs & (need.ALWAYS | need.STATE) ? "after load" : "on a link";
}

/** Why a root wakes when it does. Its fields, its head and what it reads of the URL can wait for a link. */
export function whyRootWakes(needs: need.Needs, unseen?: string): string {
  return whyItWakes(needs & ~(need.HEAD | need.ADDRESS | need.FIELDS), unseen);
}

/** The weightiest reason. `unseen` says what the compiler found, where it found something. */
export function whyItWakes(needs: need.Needs, unseen?: string): string {
  const [found, reason] = REASONS.find(([bit]) => needs & bit) ?? [0, "it only returns markup"];
  return found === need.UNSEEN && unseen ? unseen : reason;
}

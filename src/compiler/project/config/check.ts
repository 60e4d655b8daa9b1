/**
 * Holds a config's top-level keys against the table of options.
 * @module
 */
import type { UserConfig } from "../../../shared/config/user-config.ts";
import { type Checker, didYouMean } from "./checker.ts";
import { HONOURED, IGNORED } from "./options.ts";

/** Fails for a wrong value. Warns of each unknown key, and once of all that are ignored. */
export function checkOptions(raw: UserConfig, checker: Checker, warn: (message: string) => void): void {
  const ignored: string[] = [];
  for (const [key, value] of Object.entries(raw)) {
    if (value === undefined || value === null) continue;
    const reason = Object.keys(IGNORED).find((text) => IGNORED[text].includes(key));
    if (Object.hasOwn(HONOURED, key)) checker.need(key, value, HONOURED[key]);
    else if (reason) ignored.push(`"${key}" (${reason})`);
    else {
      const known = [...Object.keys(HONOURED), ...Object.values(IGNORED).flat()];
      warn(`${checker.file}: "${key}" is not an option.${didYouMean(key, known)}`);
    }
  }
  if (ignored.length) warn(`${checker.file}: ignoring ${ignored.join(", ")}.`);
}

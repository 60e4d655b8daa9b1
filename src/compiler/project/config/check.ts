/**
 * Holds a config's top-level keys against the table of options.
 * @module
 */
import type { UserConfig } from "../../../shared/config/user-config.ts";
import { nextSays } from "../../../shared/next-words.ts";
import { type Checker, didYouMean } from "./checker.ts";
import { HONOURED, IGNORED } from "./options.ts";

/** Fails for a wrong value. Warns of each unknown key, and once of all that are ignored. */
export function checkOptions(raw: UserConfig, checker: Checker, warn: (message: string) => void): void {
  const ignored: string[] = [];
  for (const [key, value] of Object.entries(raw)) {
    if (value === undefined || value === null) continue;
    const reason = Object.keys(IGNORED).find((text) => IGNORED[text].includes(key));
    // It asks for what a build does anyway.
    if (key === "eslint" && value.ignoreDuringBuilds) continue;
    if (Object.hasOwn(HONOURED, key)) {
      const [description, test] = HONOURED[key];
      if (!test(value)) checker.wrong(key, description, value, wordsFor(key, value));
    } else if (reason) ignored.push(`"${key}" (${reason})`);
    else {
      const known = [...Object.keys(HONOURED), ...Object.values(IGNORED).flat()];
      warn(
        `${checker.file}: "${key}" is not an option.${didYouMean(key, known)}` +
          nextSays(`Invalid next.config.js options detected: Unrecognized key(s) in object: '${key}'`),
      );
    }
  }
  if (ignored.length) warn(`${checker.file}: ignoring ${ignored.join(", ")}.`);
}

function wordsFor(key: string, value: unknown): string {
  if (key === "distDir" && value === "") {
    return nextSays(
      "Invalid distDir provided, distDir can not be an empty string. Please remove this config or set it to undefined",
    );
  }
  if (key !== "pageExtensions" || !Array.isArray(value)) {
    return nextSays(`Invalid next.config.js options detected at "${key}"`);
  }
  const stray = value.find((item) => typeof item !== "string");
  return nextSays(
    value.length
      ? `Specified pageExtensions is not an array of strings, found "${stray}" of type "${typeof stray}". Please update this config or remove it.`
      : "Specified pageExtensions is an empty array. Please update it with the relevant extensions or remove it.",
  );
}

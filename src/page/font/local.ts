/**
 * `next/font/local`. The compiler replaces each call with its result, so this runs only where it could not.
 * @module
 */
import type { LocalFontOptions, NextFontWithVariable } from "../../shared/fonts.ts";

/** Hosts font files from the app, and gives the class names that use them. */
export default function localFont(_options: LocalFontOptions): NextFontWithVariable {
  throw new Error(
    "A font call was not compiled. Import the function with an import statement in the file that calls it, " +
      'and list a package that does so in "transpilePackages".',
  );
}

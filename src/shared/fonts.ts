/**
 * The types of `next/font`.
 * @module
 */

/** What a font call is replaced with when the app is compiled. */
export interface NextFont {
  className: string;
  style: { fontFamily: string; fontWeight?: number; fontStyle?: string };
}

/** A font that was given a `variable`, which the class of that name sets. */
export interface NextFontWithVariable extends NextFont {
  variable: string;
}

/** What all fonts take. */
export interface FontOptions {
  display?: "auto" | "block" | "swap" | "fallback" | "optional";
  preload?: boolean;
  fallback?: string[];
  variable?: `--${string}`;
}

/** The options of a font whose files are in the app. */
export interface LocalFontOptions extends FontOptions {
  src: string | { path: string; weight?: string; style?: string }[];
  weight?: string;
  style?: string;
  adjustFontFallback?: "Arial" | "Times New Roman" | false;
  declarations?: { prop: string; value: string }[];
}

/** The options of a font from Google Fonts. */
export interface GoogleFontOptions extends FontOptions {
  weight?: string | string[];
  style?: string | string[];
  subsets?: string[];
  axes?: string[];
  adjustFontFallback?: boolean;
}

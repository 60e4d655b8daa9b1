/**
 * lightningcss rounds numbers to six digits. A line height of 1.3333333 then makes a line of 24px text a little less than
 * 32px tall, and all below it moves. Next.js keeps the digits when it builds with webpack.
 * @module
 */

/** A decimal with its unit. Strings and URLs are matched too, so that they can be passed over. */
const NUMBER = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|url\([^"')]*\)|(?<![\w\\.]|[\w\\]-)(\d*\.\d+)(%|[a-z]*)/gi;
const DIGITS = 6;

/** Gives each number in `css` that was rounded the digits that it has in `source`. */
export function withDigitsOf(source: string, css: string): string {
  if (!/\d{4}/.test(source)) return css;
  /** By rounded value and unit. Null where two numbers round to the same. */
  const exact = new Map<string, number | null>();
  for (const [, digits, unit] of source.matchAll(NUMBER)) {
    if (!digits) continue;
    const key = `${Number(Number(digits).toPrecision(DIGITS))}${unit}`;
    exact.set(key, exact.has(key) && exact.get(key) !== Number(digits) ? null : Number(digits));
  }
  return css.replace(NUMBER, (match, digits?: string, unit?: string) => {
    const value = digits && exact.get(`${Number(digits)}${unit}`);
    return value && value !== Number(digits) ? `${value}${unit}`.replace(/^0\./, ".") : match;
  });
}

/**
 * Checks the `images` config and fills in the defaults of the app's Next.js version.
 * @module
 */
import type { ImagePattern, ImageSettings } from "../../../shared/config/images.ts";
import type { Settings } from "../../../shared/config/settings.ts";
import { traitsOf } from "../../../shared/legacy/traits.ts";
import { escapeRegExp, globSource } from "../../base/glob.ts";
import { type Checker, expected, type Fields, FLAG, type Kind, listOf, OBJECT, oneOf, TEXT } from "./checker.ts";
import { nextSays } from "../../../shared/next-words.ts";

const COUNT = whole("a whole number, 0 or more", 0, Infinity);
const WIDTHS = listOf(whole("widths from 1 to 10000", 1, 10_000));
const QUALITIES = listOf(whole("qualities from 1 to 100", 1, 100));
const HOSTS = listOf(['host names, such as "images.example.com"', TEXT[1]]);
const REMOTE_PATTERNS = listOf([
  'URLs or objects with a hostname, such as { protocol: "https", hostname: "*.example.com" }',
  (value): value is Fields => isPattern(value) && typeof value.hostname === "string",
  (value, key) => isPattern(value) ? [`"${key}.hostname" is missing, expected string`] : [],
]);
const LOCAL_PATTERNS = listOf(['objects such as { pathname: "/photos/**", search: "" }', isPattern]);

/** Turns the config's `images` into settings, or throws a problem that names the wrong field. */
export function imageSettings(
  raw: unknown,
  { basePath, nextVersion }: Pick<Settings, "basePath" | "nextVersion">,
  checker: Checker,
): ImageSettings {
  const config = checker.allow("images", raw, OBJECT) ?? {};
  function read<T, D = T>(name: string, [description, test, faults]: Kind<T>, fallback: D): T | D {
    const [key, value] = [`images.${name}`, config[name] ?? undefined];
    if (value === undefined) return fallback;
    if (test(value)) return value;
    return checker.wrong(key, description, value, faults?.(value, key).map((words) => nextSays(words)).join(""));
  }

  const { hasOldImageDefaults, imagesAreInline } = traitsOf(nextVersion);
  const current = !hasOldImageDefaults;
  const deviceSizes = ascending(read("deviceSizes", WIDTHS, [640, 750, 828, 1080, 1200, 1920, 2048, 3840]));
  if (!deviceSizes.length) {
    checker.fail('"images.deviceSizes" is empty.\nList at least one width, or remove the field.');
  }
  const imageSizes = read("imageSizes", WIDTHS, [...current ? [] : [16], 32, 48, 64, 96, 128, 256, 384]);
  const qualities = read("qualities", QUALITIES, current ? [75] : null);
  const loader = read("loader", oneOf("default", "imgix", "cloudinary", "akamai", "custom"), "default" as const);
  const path = read("path", TEXT, "/_next/image");
  const hosted = loader !== "default" && loader !== "custom";
  if (hosted && path === "/_next/image") {
    checker.fail(
      `"images.loader" is "${loader}", but "images.path" is not set.\nSet it to the root URL of your account.` +
        nextSays(
          `Specified images.loader property (${loader}) also requires images.path property to be assigned to a URL prefix.`,
        ),
    );
  }
  const localPatterns = read("localPatterns", LOCAL_PATTERNS, current ? [{ search: "" }] : null);

  return {
    deviceSizes,
    allSizes: ascending([...deviceSizes, ...imageSizes]),
    qualities: qualities?.length ? ascending(qualities) : null,
    path: hosted ? path.replace(/\/?$/, "/") : path === "/_next/image" ? basePath + path : path,
    loader,
    unoptimized: read("unoptimized", FLAG, false),
    dangerouslyAllowSVG: read("dangerouslyAllowSVG", FLAG, false),
    loaderFile: read("loaderFile", TEXT, "") || null,
    disableStaticImages: read("disableStaticImages", FLAG, false),
    remotePatterns: [
      ...read("domains", HOSTS, []).map((host) => ({ hostname: `^${escapeRegExp(host.toLowerCase())}$` })),
      ...read("remotePatterns", REMOTE_PATTERNS, []).map(compilePattern),
    ],
    localPatterns: localPatterns &&
      [...localPatterns, { pathname: `${basePath}/_next/static/media/**`, search: "" }].map(compilePattern),
    formats: read("formats", listOf(oneOf("image/avif", "image/webp")), ["image/webp" as const]),
    minimumCacheTTL: read("minimumCacheTTL", COUNT, current ? 14_400 : 60),
    maximumRedirects: read("maximumRedirects", COUNT, 3),
    maximumResponseBody: read("maximumResponseBody", COUNT, 50_000_000),
    maximumDiskCacheSize: read("maximumDiskCacheSize", COUNT, 500_000_000),
    // Before version 16 an allowed host could be a private one, and apps that list "localhost" count on it.
    dangerouslyAllowLocalIP: read("dangerouslyAllowLocalIP", FLAG, !current),
    contentSecurityPolicy: read("contentSecurityPolicy", TEXT, "script-src 'none'; frame-src 'none'; sandbox;"),
    contentDispositionType: read(
      "contentDispositionType",
      oneOf("inline", "attachment"),
      imagesAreInline ? "inline" as const : "attachment" as const,
    ),
  };
}

function compilePattern(pattern: Fields): ImagePattern {
  const { protocol, hostname, port, pathname, search } = pattern as Record<string, string | undefined>;
  return {
    protocol: protocol?.replace(/:?$/, ":"),
    hostname: hostname === undefined ? undefined : globSource(hostname.toLowerCase()),
    port,
    pathname: pathname ? globSource(pathname) : undefined,
    search,
  };
}

function isPattern(value: unknown): value is Fields {
  const keys = ["protocol", "hostname", "port", "pathname", "search"];
  return OBJECT[1](value) && keys.every((key) => value[key] === undefined || typeof value[key] === "string");
}

function whole(description: string, least: number, most: number): Kind<number> {
  return [
    description,
    (value): value is number => Number.isInteger(value) && (value as number) >= least && (value as number) <= most,
    (value, key) =>
      Number.isInteger(value)
        ? [
          `Number must be ${
            value as number < least ? `greater than or equal to ${least}` : `less than or equal to ${most}`
          } at "${key}"`,
        ]
        : expected("integer")(value, key),
  ];
}

function ascending(numbers: number[]): number[] {
  return [...new Set(numbers)].sort((a, b) => a - b);
}

/**
 * Checks the `images` config and fills in the defaults of the app's Next.js version.
 * @module
 */
import type { ImagePattern, ImageSettings } from "../../shared/images.ts";
import { Problem } from "../problem.ts";

/** What the rest of the config contributes. */
export interface ImageConfigContext {
  basePath: string;
  nextVersion: number;
  /** The config file, as errors name it. */
  fileName?: string;
}

type Fields = Record<string, unknown>;

/** What a value must be, in words and as a test. */
type Kind<T> = [description: string, test: (value: unknown) => value is T];

const FLAG: Kind<boolean> = ["true or false", (value) => typeof value === "boolean"];
const TEXT: Kind<string> = ["a string", (value) => typeof value === "string"];
const COUNT: Kind<number> = ["a whole number, 0 or more", (value): value is number => isWhole(value, 0, Infinity)];
const WIDTHS = listOf(["widths from 1 to 10000", (value): value is number => isWhole(value, 1, 10_000)]);
const QUALITIES = listOf(["qualities from 1 to 100", (value): value is number => isWhole(value, 1, 100)]);
const HOSTS = listOf(['host names, such as "images.example.com"', TEXT[1]]);
const REMOTE_PATTERNS = listOf([
  'URLs or objects with a hostname, such as { protocol: "https", hostname: "*.example.com" }',
  (value): value is Fields => isPattern(value) && typeof value.hostname === "string",
]);
const LOCAL_PATTERNS = listOf(['objects such as { pathname: "/photos/**", search: "" }', isPattern]);

/** Turns the config's `images` into settings, or throws a problem that names the wrong field. */
export function imageSettings(raw: unknown, { basePath, nextVersion, fileName }: ImageConfigContext): ImageSettings {
  function fail(reason: string): never {
    throw new Problem(reason, { file: fileName ?? "the config" });
  }
  const config = raw ?? {};
  if (!isObject(config)) fail(`"images" must be an object, but it is ${JSON.stringify(raw)}.`);
  function read<T, D = T>(key: string, [description, test]: Kind<T>, fallback: D): T | D {
    const value = (config as Fields)[key];
    if (value === undefined || value === null) return fallback;
    return test(value) ? value : fail(`"images.${key}" must be ${description}, but it is ${JSON.stringify(value)}.`);
  }

  const current = nextVersion >= 16;
  const deviceSizes = ascending(read("deviceSizes", WIDTHS, [640, 750, 828, 1080, 1200, 1920, 2048, 3840]));
  if (!deviceSizes.length) fail('"images.deviceSizes" is empty.\nList at least one width, or remove the field.');
  const imageSizes = read("imageSizes", WIDTHS, [...current ? [] : [16], 32, 48, 64, 96, 128, 256, 384]);
  const qualities = read("qualities", QUALITIES, current ? [75] : null);
  const loader = read("loader", oneOf("default", "imgix", "cloudinary", "akamai", "custom"), "default" as const);
  const path = read("path", TEXT, "/_next/image");
  const hosted = loader !== "default" && loader !== "custom";
  if (hosted && path === "/_next/image") {
    fail(`"images.loader" is "${loader}", but "images.path" is not set.\nSet it to the root URL of your account.`);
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
      nextVersion >= 15 ? "attachment" as const : "inline" as const,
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

const GLOB_PARTS: Record<string, string> = { "/**": "(?:/.*)?", "**": ".*", "*": "[^/]*", "?": "[^/]" };

function globSource(glob: string): string {
  const translate = (text: string): string =>
    text.replace(/\/\*\*(?=\/|$)|\*\*?|\?|\{[^{}]*\}|[^]/g, (part) => {
      if (part.length > 1 && part[0] === "{") return `(?:${part.slice(1, -1).split(",").map(translate).join("|")})`;
      return GLOB_PARTS[part] ?? escapeRegExp(part);
    });
  return `^${translate(glob)}$`;
}

function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

function listOf<T>([description, test]: Kind<T>): Kind<T[]> {
  return [`a list of ${description}`, (value): value is T[] => Array.isArray(value) && value.every(test)];
}

function oneOf<const T extends string>(...choices: T[]): Kind<T> {
  return [choices.map((choice) => `"${choice}"`).join(" or "), (value): value is T => choices.includes(value as T)];
}

function isObject(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isPattern(value: unknown): value is Fields {
  const keys = ["protocol", "hostname", "port", "pathname", "search"];
  return isObject(value) && keys.every((key) => value[key] === undefined || typeof value[key] === "string");
}

function isWhole(value: unknown, least: number, most: number): boolean {
  return Number.isInteger(value) && (value as number) >= least && (value as number) <= most;
}

function ascending(numbers: number[]): number[] {
  return [...new Set(numbers)].sort((a, b) => a - b);
}

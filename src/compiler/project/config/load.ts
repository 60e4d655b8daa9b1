/**
 * Loads an app's environment and config file, and turns them into what the compiler and the server work with.
 * @module
 */
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import process from "node:process";
import { PHASE_DEVELOPMENT_SERVER, PHASE_PRODUCTION_BUILD } from "../../../shared/config/constants.ts";
import { envFileNames, loadEnvFiles } from "../../../shared/config/env-files.ts";
import { runtimeConfigOf, setRuntimeConfig } from "../../../shared/config/runtime-config.ts";
import type { HydrateMode, RuntimeConfig, Settings } from "../../../shared/config/settings.ts";
import type { UserConfig } from "../../../shared/config/user-config.ts";
import { type Traits, traitsOf } from "../../../shared/legacy/traits.ts";
import { nextSays } from "../../../shared/next-words.ts";
import { isFile } from "../../base/disk.ts";
import { Problem } from "../../base/problem.ts";
import { checkOptions } from "./check.ts";
import { Checker } from "./checker.ts";
import { detectMinorVersion, detectNextVersion, detectReactVersion } from "./next-version.ts";
import { settingsOf } from "./settings.ts";

/** The checked config, with its defaults filled in. */
export interface AppConfig {
  /** The config file's absolute path. */
  file?: string;
  /** The files whose change calls for loading again, whether or not they exist yet. */
  dependencies: string[];
  settings: Settings;
  traits: Traits;
  /** The release within `settings.nextVersion`. It is `Infinity` for the last. */
  minorVersion: number;
  /** Absolute. */
  distDir: string;
  /** Absolute, where the config names one. */
  tsconfigPath?: string;
  pageExtensions: string[];
  hydrate: HydrateMode | "auto";
  /** The variables that are written into the code: the config's `env`, and those with a public prefix. */
  publicEnv: Record<string, string>;
  transpilePackages: string[];
  serverExternalPackages: string[];
  productionBrowserSourceMaps: boolean;
  output?: "export" | "standalone";
  generateBuildId(): Promise<string | null>;
  runtimeConfig?: RuntimeConfig;
  /**
   * Writes a module whose `readConfig(root)` gives a starting server `{ runtimeConfig, cache }` afresh. Returns
   * false, and writes nothing, for a config that has neither.
   */
  writeStartConfig(file: string, options?: { selfContained?: boolean }): Promise<boolean>;
  /** The config as the file gave it. */
  raw: UserConfig;
}

/** How to load. */
export interface LoadOptions {
  dev: boolean;
  warn(message: string): void;
}

const FILE_NAMES = ["skerry", "next"].flatMap((name) =>
  ["js", "mjs", "cjs", "ts", "mts", "cts"].map((extension) => `${name}.config.${extension}`)
);
const PUBLIC = /^(?:NEXT|SKERRY)_PUBLIC_/;

/** The build folder, unless the config or the environment names another. */
export const DEFAULT_DIST_DIR = ".skerry";

const supplied = new Map<string, UserConfig>();

/** Makes `config` take the place of the app's config file, as the `conf` of a custom server does. */
export function supplyConfig(root: string, config: UserConfig): void {
  supplied.set(realpathSync(root), config);
}

/** Loads the `.env` files into `process.env`, then the config file. Call it again when either has changed. */
export async function loadConfig(root: string, { dev, warn }: LoadOptions): Promise<AppConfig> {
  const mode = dev ? "development" : "production";
  const phase = dev ? PHASE_DEVELOPMENT_SERVER : PHASE_PRODUCTION_BUILD;
  loadEnvFiles(root, mode, { process, readFile: readFileSync }, (file, reason) => new Problem(reason, { file }));
  if (!dev) process.env.NEXT_PHASE = phase;

  const [name, ...others] = supplied.has(root) ? [] : configFilesOf(root);
  if (others.length) warn(`${name} is the config, so ${others.join(" and ")} is not read unless that imports it.`);
  const detected = detectNextVersion(root);
  const source = name ? { root, name, nextVersion: detected } : undefined;
  const { raw, inputs } = source
    ? await (await import("./evaluate.ts")).evaluateConfig(source, phase)
    : { raw: supplied.get(root) ?? {}, inputs: [] };

  const checker = new Checker(name ?? "the config");
  checkOptions(raw, checker, warn);
  const runtimeConfig = runtimeConfigOf(raw);
  setRuntimeConfig(runtimeConfig);
  const experimental = raw.experimental ?? {};
  // These were under `experimental` in Next.js 12.
  const { styledComponents, emotion, removeConsole, reactRemoveProperties, modularizeImports } = experimental;
  const compiler = { styledComponents, emotion, removeConsole, reactRemoveProperties, ...raw.compiler };
  const settings = await settingsOf(raw, detected, checker);
  const distDir = distDirOf(root, raw.distDir ?? defaultDistDir(), checker);
  if (dev) settings.deploymentId = "";
  if (dev && raw.exportPathMap) {
    const mapped = await (await import("./path-map.ts")).pathMapRewrites(raw, { dir: root, distDir }, checker);
    settings.rules.beforeFiles = [...settings.rules.beforeFiles, ...mapped];
  }

  const minorVersion = detectMinorVersion(root, settings.nextVersion, raw.nextVersion);
  return {
    file: name && join(root, name),
    dependencies: [...new Set([...[...FILE_NAMES, ...envFileNames(mode)].map((file) => join(root, file)), ...inputs])],
    settings,
    traits: traitsOf(settings.nextVersion, detectReactVersion(root), minorVersion),
    minorVersion,
    distDir,
    tsconfigPath: tsconfigPathOf(root, raw),
    pageExtensions: (raw.pageExtensions ?? ["tsx", "ts", "jsx", "js"]).map((text) => text.replace(/^\./, "")),
    hydrate: raw.hydrate ?? "auto",
    publicEnv: publicEnvOf(raw, checker),
    transpilePackages: raw.transpilePackages ?? experimental.transpilePackages ?? [],
    serverExternalPackages: raw.serverExternalPackages ?? experimental.serverComponentsExternalPackages ?? [],
    productionBrowserSourceMaps: raw.productionBrowserSourceMaps ?? false,
    output: raw.output ?? (experimental.outputStandalone ? "standalone" : undefined),
    generateBuildId: () => buildIdOf(raw, checker),
    runtimeConfig,
    async writeStartConfig(file, { selfContained = false } = {}) {
      if (!source || (!runtimeConfig && !("cache" in raw))) return false;
      await (await import("./bundle.ts")).bundleConfig(source, file, selfContained ? "self-contained" : "portable");
      return true;
    },
    raw: { modularizeImports, ...raw, compiler },
  };
}

/**
 * By their paths from `root`. As in Next.js, a folder that is only part of a project takes the config above it, though
 * here not that of another app.
 */
function configFilesOf(root: string, above = ""): string[] {
  const has = (name: string) => existsSync(join(root, above, name));
  if (above && (has("pages") || has("src/pages") && join(root, above, "src") !== root)) return [];
  const found = FILE_NAMES.filter((name) => (!above || name.startsWith("next.")) && has(name));
  const isTop = has("package.json") || join(root, above) === join(root, above, "..");
  return found.length || isTop ? found.map((name) => above + name) : configFilesOf(root, `${above}../`);
}

/** The build folder of an app whose config names none. */
export function defaultDistDir(): string {
  return process.env.SKERRY_DIST_DIR || DEFAULT_DIST_DIR;
}

/** A build empties this folder, so it must not be one that holds the app's own files. */
function distDirOf(root: string, distDir: string, checker: Checker): string {
  const folder = resolve(root, distDir);
  const inside = relative(root, folder).replaceAll("\\", "/");
  if (/^(?:\.\.\/?)*$|^(?:public|static|pages|src|src\/pages)$|^(?:node_modules|\.git)$/.test(inside)) {
    checker.fail(
      `"distDir" is "${distDir}", which holds the app's own files.\nName a folder for builds alone, such as "build".` +
        (inside === "static"
          ? nextSays("The 'static' directory is reserved in Next.js and can not be used as the export out directory.")
          : inside === "public"
          ? nextSays(
            "The 'public' directory is reserved in Next.js and can not be set as the 'distDir'.",
            "can-not-output-to-public",
          )
          : ""),
    );
  }
  return folder;
}

/** Next.js would create a file that is missing, so that is no fault. */
function tsconfigPathOf(root: string, { typescript }: UserConfig): string | undefined {
  const path = typescript?.tsconfigPath;
  return typeof path === "string" && isFile(resolve(root, path)) ? resolve(root, path) : undefined;
}

function publicEnvOf({ env }: UserConfig, checker: Checker): Record<string, string> {
  const reserved = Object.keys(env ?? {}).find((name) => /^(?:NODE_|__)|^NEXT_RUNTIME$/.test(name));
  if (reserved) {
    checker.fail(
      `"env.${reserved}" is a name that the runtime reserves.\nRemove it, or choose another name.` +
        nextSays(`The key "${reserved}" under "env" in next.config.js is not allowed.`, "env-key-not-allowed"),
    );
  }
  const entries = [...Object.entries(process.env).filter(([name]) => PUBLIC.test(name)), ...Object.entries(env ?? {})];
  // Old versions of Next.js took any JSON here, and apps read it back as it was given.
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as Record<string, string>;
}

async function buildIdOf(raw: UserConfig, checker: Checker): Promise<string | null> {
  const id = await checker.call("generateBuildId", () => raw.generateBuildId?.()) ?? null;
  if (id === null) return null;
  if (typeof id === "string" && /^(?!\.+$)[\w.~+@=:,-]+$/.test(id.trim())) return id.trim();
  return checker.wrong("generateBuildId()", "null, or a string that can be one segment of a URL", id);
}

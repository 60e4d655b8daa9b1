/**
 * The `wrangler.json` of a worker build: the app's own, with what the build needs laid over it.
 * @module
 */
import { relative, resolve, sep } from "node:path";
import type { WranglerConfig } from "../../../shared/config/wrangler.ts";

/** Late enough for `process.env` to hold the worker's variables, and for `node:fs` and `node:http` to load. */
const COMPATIBILITY_DATE = "2026-04-01";
/** Without the second, a `fetch` of the worker's own site would look for a server behind it. */
const FLAGS = ["nodejs_compat", "global_fetch_strictly_public"];
/** Keys about making a script and finding its files, which the build has done. */
const REPLACED =
  /^(?:\$schema|alias|assets|base_dir|build|define|find_additional_modules|main|minify|no_bundle|pages_build_output_dir|rules|site|tsconfig)$/;
const MAX_NAME = 63;

/** Wrangler uploads each text or binary file below the script's folder as a module, so the assets must lie elsewhere. */
export const MODULES_FOLDER = "modules";

/** What the config is made for. */
export interface WorkerFacts {
  /** The name of the app's package. */
  name: string;
  root: string;
  out: string;
  /** The paths that Cloudflare answers without running the worker, as a pattern. */
  direct: string | undefined;
}

/** Merges the two. */
export function wranglerConfig(own: WranglerConfig, facts: WorkerFacts): WranglerConfig {
  const { name, direct } = facts;
  return {
    name: name.toLowerCase().match(/[a-z0-9]+/g)?.join("-").slice(0, MAX_NAME).replace(/-$/, "") ?? "site",
    ...adapt({ compatibility_date: COMPATIBILITY_DATE, compatibility_flags: [], ...own }, facts),
    main: `${MODULES_FOLDER}/worker.js`,
    no_bundle: true,
    // Unless the worker runs first, files would pass by middleware and the config's rules.
    assets: {
      directory: "assets",
      binding: "ASSETS",
      run_worker_first: direct ? ["/*", `!${direct}`] : true,
      html_handling: "none",
    },
    ...own.env && { env: Object.fromEntries(Object.entries(own.env).map(([name, env]) => [name, adapt(env, facts)])) },
  };
}

/** The top level or a named environment, which inherits no bindings. */
function adapt(own: WranglerConfig, { root, out }: WorkerFacts): WranglerConfig {
  const config: WranglerConfig = Object.fromEntries(Object.entries(own).filter(([key]) => !REPLACED.test(key)));
  const { compatibility_date: date, compatibility_flags: flags, kv_namespaces: kv = [], d1_databases: d1 } = own;
  if (date && String(date) < COMPATIBILITY_DATE) config.compatibility_date = COMPATIBILITY_DATE;
  if (flags) {
    const ours = flags.includes("global_fetch_private_origin") ? FLAGS.slice(0, 1) : FLAGS;
    config.compatibility_flags = [...new Set([...ours, ...flags])];
  }
  config.kv_namespaces = kv.some(({ binding }) => binding === "SKERRY_CACHE")
    ? kv
    : [...kv, { binding: "SKERRY_CACHE" }];
  config.d1_databases = d1?.map((database) => ({
    ...database,
    migrations_dir: relative(out, resolve(root, database.migrations_dir ?? "migrations")).replaceAll(sep, "/"),
  }));
  return config;
}

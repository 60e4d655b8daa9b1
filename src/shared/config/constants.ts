/**
 * The values of `next/constants` that config files and plugins use.
 * @module
 */

/** `skerry dev`. */
export const PHASE_DEVELOPMENT_SERVER = "phase-development-server";
/** `skerry build`. */
export const PHASE_PRODUCTION_BUILD = "phase-production-build";
/** `skerry start`, which reads only the runtime config and `cache`. */
export const PHASE_PRODUCTION_SERVER = "phase-production-server";
/** Never passed: an export is a build. */
export const PHASE_EXPORT = "phase-export";
/** Never passed. */
export const PHASE_TEST = "phase-test";
/** Never passed. */
export const PHASE_INFO = "phase-info";
/** Never passed. */
export const PHASE_ANALYZE = "phase-analyze";
/** The names that webpack plugins know the bundles by. */
export const COMPILER_NAMES = { client: "client", server: "server", edgeServer: "edge-server" } as const;
/** The folder of the server's code inside a build. */
export const SERVER_DIRECTORY = "server";
/** The folder of the browser's files under `/_next/`. */
export const CLIENT_STATIC_FILES_PATH = "static";

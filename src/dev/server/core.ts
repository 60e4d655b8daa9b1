/**
 * What the dev server calls in the server's run time.
 * @module
 */
export { createImageOptimiser } from "../../hosts/image/optimiser.ts";
export { createHost } from "../../hosts/node-host.ts";
export { PageCache } from "../../server/cache/page-cache.ts";
export { createSite, startSite } from "../../server/handler.ts";
export { inspectPages } from "../../server/pages/inspect.ts";

/**
 * Runs a worker build on workerd, through Miniflare.
 * @module
 */
import type * as Miniflare from "miniflare";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { bindingNames, stateFolderOf, storeOptions } from "../hosts/bindings.ts";
import { loadEnv } from "../hosts/env.ts";
import { stopOnSignal } from "../hosts/lifetime.ts";
import { checkAddress } from "../hosts/listen/index.ts";
import { type Address, originOf } from "../hosts/listen/listener.ts";
import { requireOptional } from "../hosts/optional-package.ts";

/** Serves the worker in `out` as its `wrangler.json` describes it, with this process's environment as its variables. */
export async function startWorker({ root, out, address }: { root: string; out: string; address: Address }) {
  const whereabouts = { root, installation: import.meta.url };
  const miniflare = requireOptional<typeof Miniflare>("miniflare", whereabouts, "Running a worker build");
  const config = JSON.parse(readFileSync(join(out, "wrangler.json"), "utf8"));
  loadEnv(root, "production");
  const taken = bindingNames(config);
  const variables = Object.fromEntries(Object.entries(process.env).filter(([name]) => !taken.includes(name)));
  // The page cache alone goes with the build. The app's own data stays where Wrangler's commands find it.
  const hasData = config.kv_namespaces.length > 1 || config.d1_databases || config.r2_buckets;
  const first: boolean | string[] = config.assets.run_worker_first;
  const code = dirname(join(out, config.main));
  const worker = new miniflare.Miniflare({
    port: address.port,
    host: address.host ?? "0.0.0.0",
    cf: false,
    modulesRoot: code,
    modules: [
      { type: "ESModule", path: join(out, config.main) },
      ...readdirSync(code).filter((name) => name.endsWith(".wasm"))
        .map((name) => ({ type: "CompiledWasm" as const, path: join(code, name) })),
    ],
    compatibilityDate: config.compatibility_date,
    compatibilityFlags: config.compatibility_flags,
    bindings: { ...variables, ...config.vars },
    ...storeOptions(config, hasData ? stateFolderOf(root) : join(out, ".wrangler")),
    assets: {
      directory: join(out, config.assets.directory),
      binding: config.assets.binding,
      routerConfig: {
        has_user_worker: true,
        ...typeof first === "boolean" ? { invoke_user_worker_ahead_of_assets: first } : {
          static_routing: {
            user_worker: first.filter((pattern) => pattern[0] !== "!"),
            asset_worker: first.filter((pattern) => pattern[0] === "!").map((pattern) => pattern.slice(1)),
          },
        },
      },
      assetConfig: { html_handling: config.assets.html_handling },
    },
  });
  const { port } = await worker.ready.catch(async (error) => {
    await checkAddress(address);
    throw error;
  });
  stopOnSignal(() => worker.dispose());
  console.log(`Skerry is ready on workerd at ${originOf({ ...address, port: Number(port) })}`);
}

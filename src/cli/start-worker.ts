/**
 * Runs a worker build on workerd, through Miniflare.
 * @module
 */
import type * as Miniflare from "miniflare";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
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
  const { SKERRY_CACHE: _takenByKv, ...variables } = process.env;
  const worker = new miniflare.Miniflare({
    port: address.port,
    host: address.host ?? "0.0.0.0",
    cf: false,
    modulesRoot: out,
    modules: [
      { type: "ESModule", path: join(out, config.main) },
      ...readdirSync(out).filter((name) => name.endsWith(".wasm"))
        .map((name) => ({ type: "CompiledWasm" as const, path: join(out, name) })),
    ],
    compatibilityDate: config.compatibility_date,
    compatibilityFlags: config.compatibility_flags,
    bindings: { ...variables, ...config.vars },
    kvNamespaces: config.kv_namespaces.map(({ binding }: { binding: string }) => binding),
    kvPersist: join(out, ".wrangler", "kv"),
    assets: {
      directory: join(out, config.assets.directory),
      binding: config.assets.binding,
      routerConfig: { has_user_worker: true, invoke_user_worker_ahead_of_assets: config.assets.run_worker_first },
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

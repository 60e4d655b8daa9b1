/**
 * A worker's bindings away from Cloudflare: local stores through Miniflare, or stand-ins that say why they cannot work.
 * @module
 */
import type * as Miniflare from "miniflare";
import { join } from "node:path";
import type { StoreBinding, WranglerConfig } from "../shared/config/wrangler.ts";
import { requireOptional } from "./optional-package.ts";

type Env = Record<string, unknown>;

/** Where `wrangler dev` and `wrangler d1 execute --local` keep an app's data. */
export function stateFolderOf(root: string): string {
  return join(root, ".wrangler", "state", "v3");
}

/** Miniflare's options for the KV, D1 and R2 bindings of a config, under the ids that Wrangler gives them. */
export function storeOptions(config: WranglerConfig, state: string) {
  const table = (list: StoreBinding[] | undefined, idOf: (store: StoreBinding) => string | undefined) =>
    Object.fromEntries((list ?? []).map((store) => [store.binding, idOf(store) ?? store.binding]));
  return {
    kvNamespaces: table(config.kv_namespaces, (store) => store.preview_id ?? store.id),
    d1Databases: table(config.d1_databases, (store) => store.preview_database_id ?? store.database_id),
    r2Buckets: table(config.r2_buckets, (store) => store.preview_bucket_name ?? store.bucket_name),
    kvPersist: join(state, "kv"),
    d1Persist: join(state, "d1"),
    r2Persist: join(state, "r2"),
  };
}

/** The name of every binding in a config, of whatever kind. */
export function bindingNames({ env: _, vars: __, ...config }: WranglerConfig): string[] {
  const namesIn = (value: unknown, key?: string): string[] => {
    if (typeof value !== "object" || !value) return [];
    if (Array.isArray(value)) return value.flatMap((item) => namesIn(item, key));
    const { binding, name } = value as Record<string, string | undefined>;
    const own = binding ?? (key === "bindings" ? name : undefined);
    return own ? [own] : Object.entries(value).flatMap(([key, inner]) => namesIn(inner, key));
  };
  return namesIn(config);
}

/** `env` with the process's variables and the config's. A binding can be passed around, and throws when it is called. */
export function standInEnv(config: WranglerConfig, real: Env = {}): Env {
  const standIns = Object.fromEntries(bindingNames(config).map((name) => [name, standIn(name)]));
  const own: Env = { ...config.vars, ...standIns, ...real };
  return new Proxy(own, { get: (_, name: string) => Object.hasOwn(own, name) ? own[name] : process.env[name] });
}

function standIn(name: string): object {
  function refuse(): never {
    throw new Error(
      `env.${name} is a binding, which a page cannot use while it is prerendered, nor outside a worker build.\n` +
        'Use it in getServerSideProps, an API route or middleware, or leave the path to fallback: "blocking".',
    );
  }
  return new Proxy({}, { get: (_, key) => typeof key === "symbol" || key === "then" ? undefined : refuse });
}

const RUNNING = Symbol.for("skerry.local-bindings");

/** `env` for the dev server, with local KV, D1 and R2. */
export async function localEnv(
  config: WranglerConfig,
  whereabouts: { root: string; installation: string },
): Promise<Env> {
  if (![config.kv_namespaces, config.d1_databases, config.r2_buckets].some((list) => list?.length)) {
    return standInEnv(config);
  }
  const miniflare = requireOptional<typeof Miniflare>("miniflare", whereabouts, "A binding in development");
  const options = { cf: false, modules: true, script: "", ...storeOptions(config, stateFolderOf(whereabouts.root)) };
  // This module runs again when the dev server starts over, and one workerd is enough.
  const running: Miniflare.Miniflare | undefined = Reflect.get(globalThis, RUNNING);
  await running?.setOptions(options);
  const workerd = running ?? new miniflare.Miniflare(options);
  Reflect.set(globalThis, RUNNING, workerd);
  return standInEnv(config, await workerd.getBindings());
}

/**
 * The app's modules in a browser, and how an edit spreads through them: up from the edited module as far as those that
 * export only components, which Fast Refresh can swap without their importers knowing.
 * @module
 */
import { type Definition, type Exports, type Instance, Registry, type Require } from "../registry.ts";
import type { Registration } from "./refresh.ts";

/** The script with our run time. */
export type Core = typeof import("./core.ts") & { modules: Record<string, () => Exports> };

type Facts = Omit<Definition, "run"> & { isPackage?: boolean };
type Register = (facts: Registration, value: unknown, hooks: () => unknown[]) => void;
type Body = (module: Instance, exports: Exports, require: Require, register: Register) => unknown;

const definitions = new Map<string, Definition & Facts>();
/** The modules that have a newer definition than the one that ran. */
const outdated = new Set<string>();
let core: Core;

/** The modules that have run. */
export const registry: Registry = new Registry({
  definitionOf: (id) => definitions.get(id),
  async fetch(id): Promise<void> {
    if (!definitions.has(id)) await import(new URL(`entry.js?id=${encodeURIComponent(id)}&lazy`, import.meta.url).href);
  },
  // A production build drops such an import unless it is used, so only its use fails.
  require: (specifier, importer) =>
    registry.markAsModule(
      new Proxy({}, {
        get(): never {
          throw Error(
            `${importer} uses "${specifier}", which a browser does not have.\n` +
              "Use it only from getServerSideProps, getStaticProps or an API route.",
          );
        },
      }),
    ),
  import: (specifier) => import(specifier),
});

/** Adds our run time's modules. */
export function defineCore(given: Core): void {
  core = given;
  for (const [id, load] of Object.entries(core.modules)) {
    const run: Definition["run"] = (module) => module.exports = load();
    definitions.set(id, { version: 0, links: {}, needs: [], esm: true, isPackage: true, run });
  }
}

/** Adds a module, unless this version or a later one is here. Chunks call it. */
export function define(id: string, facts: Facts, body: Body): void {
  if ((definitions.get(id)?.version ?? -1) >= facts.version) return;
  if (registry.instances.has(id)) outdated.add(id);
  definitions.set(id, {
    ...facts,
    run(module, require): unknown {
      module.meta = { url: import.meta.url };
      return body.call(module.exports, module, module.exports, require, (...args) => core.register(module, ...args));
    },
  });
}

/** The version of each of the app's modules. */
export function versions(): Record<string, number> {
  const own = [...definitions].filter(([, { isPackage }]) => !isPackage);
  return Object.fromEntries(own.map(([id, { version }]) => [id, version]));
}

/** Runs the modules that changed. Gives false if only a new document can show them. */
export async function runOutdated(): Promise<boolean> {
  let changed = [...outdated];
  outdated.clear();
  const done = new Set<string>();
  while (changed.length) {
    const reached = spread(changed);
    if (!reached) return false;
    for (const { id } of reached) registry.instances.delete(id);
    for (const { id } of [...reached].reverse()) await registry.import(id);
    changed = [];
    for (const old of reached) {
      const now = registry.instances.get(old.id)!;
      for (const importer of old.importers) now.importers.add(importer);
      if (!stopsAt(old) || isSwappable(old, now)) continue;
      // The edit changed what the module exports, so its importers have to run again after all.
      if (done.has(old.id) || !old.importers.size) return false;
      done.add(old.id);
      changed.push(...old.importers);
    }
  }
  return true;
}

/** The modules that have to run again, or nothing if the change reaches an entry. */
function spread(changed: string[]): Instance[] | undefined {
  const ids = new Set(changed);
  const reached: Instance[] = [];
  for (const id of ids) {
    const instance = registry.instances.get(id);
    if (!instance) continue;
    reached.push(instance);
    if (exportsOnlyComponents(instance)) continue;
    const importers = [...instance.importers].filter((importer) => !isPageEntry(importer));
    // An entry takes nothing but components from a page or an island, whatever else the file exports.
    if ((!importers.length || importers.length < instance.importers.size) && !stopsAt(instance)) return;
    for (const importer of importers) ids.add(importer);
  }
  return reached;
}

function isPageEntry(id: string): boolean {
  return id.startsWith("generated:");
}

/** The exports that matter in a browser. Data functions have been cut, and `config` is for the compiler. */
function exportsOf({ exports }: Instance): [string, unknown][] {
  return Object.entries(exports ?? {}).filter(([name, value]) => value !== undefined && name != "config");
}

function exportsOnlyComponents(instance: Instance): boolean {
  const all = exportsOf(instance);
  return all.length > 0 && all.every(([, value]) => core.familyOf(value));
}

/** Whether some of those who use the module will go on with its old exports. */
function stopsAt(instance: Instance): boolean {
  if (exportsOnlyComponents(instance)) return true;
  if ([...instance.importers].some(isPageEntry)) return !!core.familyOf(instance.exports.default);
  return !instance.importers.size && exportsOf(instance).some(([, value]) => core.familyOf(value));
}

function isSwappable(old: Instance, now: Instance): boolean {
  const hasSameFamilies = exportsOf(old).every(([name, value]) =>
    core.familyOf(value) == core.familyOf(now.exports[name])
  );
  const isUsedByCode = [...old.importers].some((id) => !isPageEntry(id));
  const hasGrown = exportsOnlyComponents(old) && exportsOf(now).length != exportsOf(old).length;
  return hasSameFamilies && !(hasGrown && isUsedByCode);
}

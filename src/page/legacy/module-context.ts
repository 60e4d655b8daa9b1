/**
 * The run-time half of `require.context`, and of an `import()` or `require` whose path has a variable in it.
 * @module
 */

/** The ways to spell one file, and how to load it if anything can. */
export type Row = [keys: string[], load?: () => unknown];

/** Loads a file of the folder by its `./name`. */
export interface ModuleContext {
  (key: string): unknown;
  id: string;
  keys(): string[];
  resolve(key: string): string;
  /** Loads a file by the path that the app wrote. */
  request(path: string): unknown;
}

/** Makes the context. A lazy one gives promises, also of its errors. */
export function createContext(prefix: string, rows: Row[], lazy: boolean): ModuleContext {
  function find(key: string): Row {
    const row = rows.find(([keys]) => keys.includes(key));
    if (row) return row;
    throw Object.assign(new Error(`Cannot find module '${key}'`), { code: "MODULE_NOT_FOUND" });
  }
  function load(key: string): unknown {
    const [, run] = find(key);
    if (!run) throw new Error(`Cannot import ${prefix}${key.slice(2)}: add a rule for such files to webpack().`);
    return run();
  }
  const context = (key: string) => lazy ? Promise.resolve(key).then(load) : load(key);
  return Object.assign(context, {
    id: prefix,
    keys: () => rows.flatMap(([keys]) => keys),
    resolve: (key: string) => prefix + find(key)[0][0].slice(2),
    request: (path: string) => context(`./${path.slice(prefix.length)}`),
  });
}

/**
 * The parts of a webpack config that are read back after the app's `webpack()` has changed it.
 * @module
 */

/** What a rule holds a path or a query against. */
export type Condition =
  | string
  | RegExp
  | ((value: string) => unknown)
  | Condition[]
  | { and?: Condition[]; or?: Condition; not?: Condition; test?: Condition; include?: Condition; exclude?: Condition };

/** A loader by name or path, with its options. */
export interface LoaderUse {
  loader: string;
  options?: string | Record<string, unknown>;
}

/** The ways to name loaders. */
export type Use = string | LoaderUse | false | null | undefined | Use[] | ((info: object) => Use);

/** An item of `module.rules`. */
export interface Rule extends
  Partial<
    Record<
      "test" | "include" | "exclude" | "resource" | "resourceQuery" | "issuer" | "issuerLayer" | "dependency",
      Condition
    >
  > {
  use?: Use;
  loader?: Use;
  loaders?: Use;
  options?: LoaderUse["options"];
  query?: LoaderUse["options"];
  enforce?: "pre" | "post";
  type?: string;
  sideEffects?: boolean;
  parser?: { dataUrlCondition?: { maxSize?: number } };
  oneOf?: Rule[];
  rules?: Rule[];
}

/** What an alias or a fallback leads to. `false` is an empty module. */
export type Target = string | false | (string | false)[];

/** Aliases by name, or as a list. */
export type Aliases = Record<string, Target> | { name: string; alias: Target; onlyModule?: boolean }[];

/** The modules of each entry. */
export type Entries = Record<string, string | string[] | { import: string | string[] }>;

/** A plugin. The stand-ins have the same class and field names as webpack's own. */
export type WebpackPlugin = { apply?(compiler: object): void } & Record<string, unknown>;

/** One side's config. */
export interface WebpackConfig {
  entry: Entries | (() => Entries | Promise<Entries>);
  externals?: unknown;
  node?: false | Record<string, unknown>;
  module: { rules: Rule[] } & Record<string, unknown>;
  plugins: WebpackPlugin[];
  resolve: { alias?: Aliases; fallback?: Aliases; extensions?: string[]; modules?: string[]; plugins?: object[] };
  resolveLoader?: { alias?: Record<string, string>; modules?: string[] };
  [key: string]: unknown;
}

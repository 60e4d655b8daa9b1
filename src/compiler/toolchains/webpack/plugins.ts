/**
 * Reads the plugins of a webpack config that have a meaning without webpack, and names the others.
 * @module
 */
import type { Effects, Hooks } from "../../project/toolchains.ts";
import type { WebpackConfig, WebpackPlugin } from "../../project/webpack-types.ts";

interface IgnoreOptions {
  resourceRegExp?: RegExp;
  contextRegExp?: RegExp;
  checkResource?(request: string, folder: string): boolean;
}

const NAME = /^[A-Za-z_$][\w$]*(\.[A-Za-z_$][\w$]*)*$/;
/** Their work is done anyway. */
const NEEDLESS =
  /^((Next)?MiniCssExtract|CleanWebpack|ExtractCssChunks|OptimizeCss|CssMinimizer|Terser|HotModuleRepl|FilterWarnings|Progress)/i;

/** Reads `config.plugins`. */
export function readPlugins(config: WebpackConfig, webpack: object, hooks: Hooks): Effects {
  const effects: Effects = { defines: {}, provided: {}, ignores: [], replacements: [], ignored: [] };
  for (const plugin of config.plugins ?? []) if (plugin) read(plugin, effects, { config, webpack, hooks });
  return effects;
}

function read(
  plugin: WebpackPlugin,
  effects: Effects,
  host: { config: WebpackConfig; webpack: object; hooks: Hooks },
): void {
  const { name } = plugin.constructor;
  if (name === "DefinePlugin") define(plugin.definitions, "", effects);
  else if (name === "EnvironmentPlugin") {
    for (const key of plugin.keys as string[]) {
      const value = process.env[key] ?? (plugin.defaultValues as Record<string, unknown> | undefined)?.[key];
      define(JSON.stringify(value), `process.env.${key}`, effects);
    }
  } else if (name === "ProvidePlugin") {
    for (const [key, from] of Object.entries(plugin.definitions as object)) effects.provided[key] = [from].flat();
  } else if (name === "IgnorePlugin") {
    const { resourceRegExp, contextRegExp, checkResource } = plugin.options as IgnoreOptions;
    effects.ignores.push(
      checkResource ?? ((request, folder) => !!resourceRegExp?.test(request) && (contextRegExp?.test(folder) ?? true)),
    );
  } else if (name === "NormalModuleReplacementPlugin") {
    effects.replacements.push([plugin.resourceRegExp, plugin.newResource] as Effects["replacements"][number]);
  } else if (name === "Dotenv") {
    // It reads its file, then applies a DefinePlugin.
    const options = { ...host.config, plugins: [] };
    try {
      plugin.apply!({ options, webpack: host.webpack });
    } catch {
      effects.ignored.push("the plugin Dotenv (Skerry reads .env files itself)");
    }
    for (const inner of options.plugins) read(inner, effects, host);
  } else if (name === "BundleAnalyzerPlugin") effects.ignored.push(`the plugin ${name} (use "skerry build --analyze")`);
  else if (!NEEDLESS.test(name) && !host.hooks.adopt(plugin)) {
    effects.ignored.push(/^(Object|Function)$/.test(name) ? "a plugin with no name" : `the plugin ${name}`);
  }
}

function define(value: unknown, key: string, effects: Effects): void {
  if (typeof value === "object" && value && !Array.isArray(value)) {
    for (const [name, inner] of Object.entries(value)) define(inner, key ? `${key}.${name}` : name, effects);
    // Code may also take the object whole. `process.env` has to stay the server's own.
    if (!key || /^process(\.env)?$/.test(key)) return;
  }
  const code = codeOf(value);
  if (code !== undefined && NAME.test(key)) effects.defines[key] = code;
  else if (key !== "typeof window" && !key.startsWith("process.env.")) {
    effects.ignored.push(`the definition of ${key} (only JSON and names can be defined)`);
  } else if (NAME.test(key)) effects.ignored.push(`the definition of ${key} (wrap its value in JSON.stringify)`);
}

/** A definition as JSON or a name, which is all that esbuild takes. */
function codeOf(value: unknown): string | undefined {
  if (typeof value === "object" && value) {
    const parts = Object.entries(value).map(([name, inner]) =>
      (Array.isArray(value) ? "" : `${JSON.stringify(name)}:`) + codeOf(inner)?.replace(/^undefined$/, "null")
    );
    return asJson(Array.isArray(value) ? `[${parts}]` : `{${parts}}`);
  }
  const text = String(value).trim();
  const quoted = /^(['`])((?:(?!\1|\\|\$\{).)*)\1$/.exec(text)?.[2];
  return quoted !== undefined ? JSON.stringify(quoted) : NAME.test(text) ? text : asJson(text);
}

function asJson(text: string): string | undefined {
  try {
    return JSON.stringify(JSON.parse(text));
  } catch {
    return undefined;
  }
}

/**
 * Stands between esbuild and the build's plugins, so that a file is loaded once for the two passes over it.
 * @module
 */
import type { Message, OnLoadArgs, OnLoadResult, Plugin, PluginBuild } from "esbuild";
import type { Project } from "../../compiler/project/project.ts";
import { EXTERNAL, idOf } from "./module.ts";

/** What plugins gave, by module id. */
export type Loads = Map<string, OnLoadResult>;

/** Changes what was loaded for a module. `loaded` is absent where esbuild would read the file itself. */
export type Finish = (args: OnLoadArgs, loaded?: OnLoadResult) => Promise<OnLoadResult | undefined>;

/** The same plugins, with their results kept in `loads` and passed through `finish`. */
export function remembering(
  plugins: Plugin[],
  { project, loads, finish }: { project: Project; loads: Loads; finish?: Finish },
): Plugin[] {
  function watched(build: PluginBuild): PluginBuild {
    return {
      ...build,
      onLoad: (options, load) =>
        build.onLoad(options, async (args) => {
          const id = idOf(project, args);
          const loaded = loads.get(id) ?? await load(args);
          if (loaded?.contents === undefined) return loaded;
          loads.set(id, loaded);
          return finish ? finish(args, loaded) : loaded;
        }),
      // The metafile forgets how an external was written, so one that a plugin renames becomes a module.
      onResolve: (options, resolve) =>
        build.onResolve(options, async (args) => {
          const found = await resolve(args);
          return found?.external && found.path && found.path !== args.path
            ? { path: found.path, namespace: EXTERNAL }
            : found;
        }),
    };
  }
  return plugins.map(({ name, setup }) => ({ name, setup: (build) => setup(watched(build)) }));
}

/** The messages of a build that failed. */
export function messagesOf(error: unknown): Message[] {
  return (error as { errors?: Message[] } | undefined)?.errors ?? [];
}

/**
 * The `cloudflare:` modules. workerd has them. Elsewhere stand-ins let the app load, since a build runs it to prerender.
 * @module
 */
import type { Plugin } from "esbuild";
import { isInPackage, ownFile, quote } from "../../base/paths.ts";
import type { Project } from "../../project/project.ts";
import { readWranglerConfig } from "../../project/wrangler.ts";

/** What each module exports beside `env` and `waitUntil`. */
const EXPORTS: Record<string, string[]> = {
  "cloudflare:workers": ["DurableObject", "RpcStub", "RpcTarget", "WorkerEntrypoint", "WorkflowEntrypoint"],
  "cloudflare:workflows": ["NonRetryableError"],
  "cloudflare:sockets": ["connect"],
  "cloudflare:email": ["EmailMessage"],
};

/** Resolves them for a server bundle. */
export function cloudflarePlugin(project: Project, isWorker: boolean): Plugin {
  const namespace = "cloudflare";
  return {
    name: namespace,
    setup(build): void {
      build.onResolve({ filter: /^cloudflare:/ }, ({ path, importer, kind }) => {
        // A package that loads one in a `try` is asking which runtime this is.
        const isProbe = kind !== "import-statement" && isInPackage(importer);
        return isWorker || isProbe || !EXPORTS[path] ? { path, external: true } : { path, namespace };
      });
      build.onLoad({ filter: /./, namespace }, async ({ path }) => ({
        contents: await standInSource(project, path),
        resolveDir: project.root,
      }));
    },
  };
}

async function standInSource({ root, dev }: Project, path: string): Promise<string> {
  const lines = EXPORTS[path].map((name) =>
    `export function ${name}() { throw new Error(${quote(`${name} of "${path}" exists only on workerd.`)}); }`
  );
  if (path !== "cloudflare:workers") return lines.join("\n");
  const config = JSON.stringify(await readWranglerConfig(root) ?? {});
  const whereabouts = JSON.stringify({ root, installation: ownFile("hosts/bindings.ts") });
  return `import { localEnv, standInEnv } from ${quote(ownFile("hosts/bindings.ts"))};
export const env = ${dev ? `await localEnv(${config}, ${whereabouts})` : `standInEnv(${config})`};
export const waitUntil = (work) => void Promise.resolve(work).catch(console.error);
${lines.join("\n")}`;
}

/**
 * A page in Chromium that holds both real React and ours, and plays cases on each.
 * @module
 */
import { createRequire } from "node:module";
import { build, stop } from "esbuild";
import { aliasPlugin } from "../../src/compiler/bundle/plugins/aliases.ts";
import { NEWEST, traitsOf } from "../../src/shared/legacy/traits.ts";
import { launchBrowser } from "../conformance/lib/probe.mjs";
import { ROOT } from "../support/runtimes.ts";

const CLIENT = `import React from "react"; import dom from "react-dom"; import client from "react-dom/client";`;
const SOURCES = {
  react: `${CLIENT} import { renderToString } from "react-dom/server";
    self.react = { React, dom, client, server: { React, renderToString } };`,
  browser: `${CLIENT} import "./src/react/extras/index.ts"; self.skerry = { React, dom, client };`,
  server: `import React from "react";
    import { renderNode } from "./src/server/render/node.ts"; import { Render } from "./src/server/render/state.ts";
    skerry.server = { React, renderToString: (tree) => renderNode(tree, new Render("page", {}).rootScope(null)) };`,
  player: `export * from "./tests/differential/play.js"; export * from "./tests/differential/attributes.js";`,
};

async function bundle(contents, side?) {
  const traits = traitsOf(NEWEST);
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    write: false,
    logLevel: "error",
    globalName: contents === SOURCES.player ? "player" : undefined,
    define: {
      "process.env.NODE_ENV": '"production"',
      "__SKERRY__": JSON.stringify({ browser: side === "browser", dev: false, traits }),
    },
    plugins: side ? [aliasPlugin({ root: ROOT, config: { traits } }, side)] : [],
  });
  return outputFiles[0].text;
}

/** Gives `call(name, ...args)`, which runs an export of `play.js` or `attributes.js` in the page. */
export async function openPlayer() {
  // The player comes first, since it replaces the clock.
  const scripts = [
    await bundle(SOURCES.player),
    await bundle(SOURCES.react),
    await bundle(SOURCES.browser, "browser"),
    await bundle(SOURCES.server, "server"),
  ];
  await stop();
  const browser = await launchBrowser(createRequire(import.meta.url));
  const page = await browser.newPage({ viewport: { width: 800, height: 2000 } });
  await page.route("**", (route) => route.abort());
  // React calls onMouseEnter twice for a mouse that comes from a portal's bare container, so none can be pointed at.
  const css =
    "body { margin: 20px } body > div > div { pointer-events: none } body > div > div > * { pointer-events: auto }";
  await page.setContent(`<!doctype html><style>${css}</style><body>`);
  await page.exposeFunction("visitor", (device, method, ...args) => page[device][method](...args));
  for (const content of scripts) await page.addScriptTag({ content });
  return {
    // As text, a case crosses over several times faster.
    call: async (name, ...args) =>
      JSON.parse(
        await page.evaluate(`(async () => JSON.stringify(await player.${name}(...${JSON.stringify(args)})))()`),
      ),
    close: () => browser.close(),
  };
}

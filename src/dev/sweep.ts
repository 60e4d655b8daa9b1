/**
 * Frees what no open page needs: pages that have been left, and the stylesheets of earlier revisions.
 * @module
 */
import type { Session } from "./session.ts";

/** Drops pages by the config's `onDemandEntries`. API routes and middleware stay, and with them their state. */
export async function sweep(session: Session): Promise<void> {
  const { active, options, server, browser, compilation: { project, sources } } = session;
  const idle = [...active].sort(([, a], [, b]) => b.usedAt - a.usedAt).slice(options.pagesBufferLength)
    .filter(([, { usedAt }]) => Date.now() - usedAt > options.maxInactiveAge);
  for (const [route] of idle) session.drop(route);

  const pages = [...active.values()].map(({ page }) => page);
  const sheets = new Set(pages.flatMap(({ built }) => [...built.styles, ...Object.values(built.lazyStyles ?? {})]));
  for (const name of project.assets.files.keys()) {
    if (name.startsWith("css/") && !sheets.has(name)) project.assets.files.delete(name);
  }
  if (!idle.length) return;

  const { apis, middleware, instrumentation, widgets } = project.files;
  const lasting = [...Object.values({ ...apis, middleware, instrumentation }), ...Object.values(widgets)]
    .flatMap((file) => file ? server.graph.idOf(file) : []);
  const [released] = await Promise.all([
    server.graph.releaseAllBut([...lasting, ...pages.flatMap(({ roots }) => roots.server)]),
    browser.graph.releaseAllBut(pages.flatMap(({ roots }) => roots.browser)),
  ]);
  for (const { id, origin } of released) {
    server.forget(id);
    sources.forget(origin.path);
  }
  session.forgetAnalyses();
}

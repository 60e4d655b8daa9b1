/**
 * Works out what an open page lacks.
 * @module
 */
import type { SyncAnswer, SyncRequest } from "../protocol.ts";
import type { Session } from "../session.ts";

/** The answer to a page. It throws if the page no longer compiles. */
export async function syncPage(session: Session, asked: SyncRequest): Promise<SyncAnswer> {
  const { revision, server, browser, compilation: { project } } = session;
  const { route } = asked;
  const { pages, document, middleware } = project.files;
  const reload = { revision, reload: true };
  // A new file may be the page that the 404 stood for.
  const isRerouted = session.routesRevision > asked.revision && /^\/(404|_error)$|\[/.test(route);
  if (asked.session !== session.id || !Object.hasOwn(pages, route) || isRerouted) return reload;

  // The browser's share of an edit is compiled while the server's is.
  const held = Object.entries(asked.modules).flatMap(([id, version]) => {
    const module = browser.graph.modules.get(id);
    return module ? [{ module, version }] : [];
  });
  const refreshing = browser.graph.settled().then(() =>
    // One that fails may belong to another page. If it is this page's, compiling the page says so.
    Promise.allSettled(
      held.filter(({ module, version }) => module.touched > version && (module.stale || !module.links))
        .map(({ module }) => browser.graph.ensure([module.id])),
    )
  );
  await session.site();
  const page = await session.page(route);
  await refreshing;

  const frame = server.graph.closureOf(
    [document, middleware].flatMap((file) => file ? server.graph.idOf(file) : []),
    "all",
  );
  const shared = new Set(server.graph.closureOf(page.roots.server.slice(0, 2), "all"));
  if (frame.some((module) => module.version > asked.revision && !shared.has(module))) return reload;

  const changed = held.filter(({ module, version }) => module.version > version).map(({ module }) => module)
    .filter((module) => browser.graph.closureOf([module.id], "static").every(({ stale, links }) => !stale && links));
  const lacking = browser.graph.closureOf(changed.map(({ id }) => id), "static")
    .filter((module) => changed.includes(module) || !Object.hasOwn(asked.modules, module.id));
  return {
    revision,
    page: session.stateOf(route, page),
    scripts: await browser.chunksFor(lacking),
    content: page.contentRevision > asked.revision,
  };
}

/** Whether a parsed body is a `SyncRequest`. */
export function isSyncRequest(body: unknown): body is SyncRequest {
  const { route, revision, modules } = Object(body) as Partial<SyncRequest>;
  return typeof route === "string" && typeof revision === "number" && typeof modules === "object" && modules !== null;
}

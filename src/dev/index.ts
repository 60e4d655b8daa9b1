/**
 * The dev server as a handler, for a server that somebody else runs.
 * @module
 */
import type { Handler } from "../hosts/listen/listener.ts";
import { DevServer } from "./dev-server.ts";

/** A handler that compiles on demand. */
export interface DevHandler extends Handler {
  /** Stops watching files and ends the streams of open pages, so that the process can end. */
  close(): void;
}

/** Serves the app in `dir`. `host` is a name to answer besides this machine's and those in the config. */
export function createDevHandler(options: { dir: string; host?: string }): DevHandler {
  const server = new DevServer(options);
  return Object.assign(server.fetch.bind(server), { close: () => server.close() });
}

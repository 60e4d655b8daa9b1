/**
 * Listens with the native server of whichever runtime this is.
 * @module
 */
import { codeOf, SetupError } from "../setup-error.ts";
import { listenOnBun } from "./bun.ts";
import { listenOnDeno } from "./deno.ts";
import type { Address, Handler, Listener, ListenOptions } from "./listener.ts";

/** Starts a server. A port or a host that cannot be had is a `SetupError`. */
export async function listen(handler: Handler, options: ListenOptions): Promise<Listener> {
  try {
    if ("Bun" in globalThis && !options.usesHttpServer) return listenOnBun(handler, options);
    if ("Deno" in globalThis && !options.usesHttpServer) return listenOnDeno(handler, options);
    return await (await import("./node.ts")).listenOnNode(handler, options);
  } catch (error) {
    // Runtimes name the causes differently, or not at all, so the address is tried once more.
    if (!options.reusePort) await checkAddress(options);
    throw error;
  }
}

/** Reads a port from a flag or a variable, which `source` names. */
export function parsePort(text: string, source: string): number {
  if (/^\d{1,5}$/.test(text.trim()) && Number(text) <= 65535) return Number(text);
  throw new SetupError(`${source} must be a port number from 0 to 65535, but is "${text}".`);
}

/** Gives the port, or a free one for port 0. Throws a `SetupError` that says why nothing can listen there, if so. */
export async function checkAddress({ port, host }: Address): Promise<number> {
  const { createServer } = await import("node:net");
  const code = await new Promise<string | undefined>((resolve) => {
    const probe = createServer().on("error", (cause) => resolve(codeOf(cause)));
    probe.listen({ port, host, exclusive: true }, () => {
      port = (probe.address() as Address).port;
      probe.close(() => resolve(undefined));
    });
  });
  if (code === "EADDRINUSE") {
    throw new SetupError(`Port ${port} is already in use. Stop the program that has it, or choose another port.`);
  }
  if (code === "EACCES") throw new SetupError(`Port ${port} needs more privileges. Choose one above 1023.`);
  if (code) throw new SetupError(`Cannot listen on "${host}" (${code}). Give a name or an address of this machine.`);
  return port;
}

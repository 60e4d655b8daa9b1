/**
 * Listens with the native server of whichever runtime this is.
 * @module
 */
import { codeOf, SetupError } from "../setup-error.ts";
import { listenOnBun } from "./bun.ts";
import { listenOnDeno } from "./deno.ts";
import type { Address, Handler, Listener } from "./listener.ts";

/** Starts a server, with `node:http` if `usesHttpServer`. A port or a host that cannot be had is a `SetupError`. */
export async function listen(handler: Handler, address: Address, usesHttpServer = false): Promise<Listener> {
  try {
    if ("Bun" in globalThis && !usesHttpServer) return listenOnBun(handler, address);
    if ("Deno" in globalThis && !usesHttpServer) return listenOnDeno(handler, address);
    return await (await import("./node.ts")).listenOnNode(handler, address);
  } catch (error) {
    // Runtimes name the causes differently, or not at all, so the address is tried once more.
    await checkAddress(address);
    throw error;
  }
}

/** Reads a port from a flag or a variable, which `source` names. */
export function parsePort(text: string, source: string): number {
  if (/^\d{1,5}$/.test(text.trim()) && Number(text) <= 65535) return Number(text);
  throw new SetupError(`${source} must be a port number from 0 to 65535, but is "${text}".`);
}

/** Throws a `SetupError` that says why nothing can listen at the address, if that is so. */
export async function checkAddress({ port, host }: Address): Promise<void> {
  const { createServer } = await import("node:net");
  const code = await new Promise<string | undefined>((resolve) => {
    const probe = createServer().on("error", (cause) => resolve(codeOf(cause)));
    probe.listen({ port, host, exclusive: true }, () => probe.close(() => resolve(undefined)));
  });
  if (code === "EADDRINUSE") {
    throw new SetupError(`Port ${port} is already in use. Stop the program that has it, or choose another port.`);
  }
  if (code === "EACCES") throw new SetupError(`Port ${port} needs more privileges. Choose one above 1023.`);
  if (code) throw new SetupError(`Cannot listen on "${host}" (${code}). Give a name or an address of this machine.`);
}

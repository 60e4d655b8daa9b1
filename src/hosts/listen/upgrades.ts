/**
 * Requests for an upgrade on `node:http`, which hands them over as raw connections once anybody listens for them.
 * @module
 */
import { type IncomingMessage, type Server, ServerResponse } from "node:http";
import type { Socket } from "node:net";
import type { Connection } from "../../server/site.ts";
import { requestTo, responseOf } from "../forward.ts";
import { onDrain } from "./drain.ts";

/** Answers a request through `response`, with these additions to its connection. */
export type Answer = (request: IncomingMessage, response: ServerResponse, more: Connection) => void;

/** Ends the app's own WebSockets at a drain, since they would never end by themselves. */
export function endUpgradesOnDrain(server: Server): void {
  // With a listener of ours alone, a request for an upgrade would get no answer at all.
  server.on("newListener", function onFirst(event) {
    if (event !== "upgrade") return;
    server.off("newListener", onFirst).on("upgrade", (_, socket) => {
      socket.once("close", onDrain(() => socket.destroy()));
    });
  });
}

/** Sends each WebSocket through the pipeline, where a rewrite may join it to another server. */
export function routeUpgrades(server: Server, answer: Answer): void {
  server.on("upgrade", (request, duplex, head) => {
    const socket = (duplex as Socket).on("error", () => socket.destroy());
    const appListens = server.listenerCount("upgrade") > ours;
    if (request.method !== "GET" || request.headers.upgrade?.toLowerCase() !== "websocket") {
      if (!appListens) readAgainWithoutUpgrade(server, request, head);
      return;
    }
    const response = new ServerResponse(request);
    response.shouldKeepAlive = false;
    // The app's own listener answers all that is not passed on.
    if (!appListens) response.on("finish", () => socket.end()).assignSocket(socket);
    answer(request, response, {
      onlyTunnels: appListens,
      tunnel: (url, headers, timeoutMs) =>
        new Promise((resolve, reject) => {
          const fields = { ...Object.fromEntries(headers), connection: "upgrade" };
          const onward = requestTo(url, { headers: fields, agent: false }).on("error", reject);
          const timer = setTimeout(() => onward.destroy(new Error(`no answer in ${timeoutMs} ms`)), timeoutMs);
          onward.on("close", () => clearTimeout(timer));
          socket.once("close", () => onward.destroy());
          if (appListens) response.on("finish", () => socket.end()).assignSocket(socket);
          onward.on("response", (refusal) => resolve(responseOf(refusal)));
          onward.on("upgrade", (accepted, other, otherHead) => {
            clearTimeout(timer);
            response.detachSocket(socket);
            socket.write(headOf("HTTP/1.1 101 Switching Protocols", accepted.rawHeaders), "latin1");
            join(socket, other, head);
            join(other, socket, otherHead);
            resolve(new Response(null, { status: 101 }));
          });
          onward.end();
        }),
    });
  });
  const ours = server.listenerCount("upgrade");
}

function join(from: Socket, to: Socket, first: Buffer): void {
  if (first.length) to.write(first);
  from.on("error", () => to.destroy()).on("close", () => to.end()).pipe(to);
}

// Some clients offer HTTP/2 with every request, and a server may pass over the offer.
function readAgainWithoutUpgrade(server: Server, request: IncomingMessage, rest: Buffer): void {
  const { method, url, httpVersion, rawHeaders, socket } = request;
  const kept = rawHeaders.filter((_, i) => rawHeaders[i - i % 2].toLowerCase() !== "upgrade");
  socket.unshift(Buffer.concat([Buffer.from(headOf(`${method} ${url} HTTP/${httpVersion}`, kept), "latin1"), rest]));
  server.emit("connection", socket);
}

function headOf(line: string, rawHeaders: string[]): string {
  return `${line}\r\n${rawHeaders.map((text, i) => text + (i % 2 ? "\r\n" : ": ")).join("")}\r\n`;
}

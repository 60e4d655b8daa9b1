/**
 * Passes a WebSocket on to another server message by message, for runtimes whose servers give no raw connection.
 * @module
 */
import { withDeadline } from "../../shared/deadline.ts";
import { onDrain } from "./drain.ts";

type Message = string | ArrayBuffer | Uint8Array;

/** One end of a bridge. */
export interface End {
  send(message: Message): unknown;
  close(code?: number, reason?: string): void;
  /** Bytes that wait to be sent. */
  waiting(): number;
}

/** A WebSocket to the other server, which waits for the visitor's. */
export interface Bridge {
  /** The subprotocol that the other server chose, or "". */
  protocol: string;
  opened(visitor: End): void;
  received(message: Message): void;
  closed(code?: number, reason?: string): void;
}

/** A WebSocket cannot be paused, so one whose reader falls this far behind is closed. */
const MAX_WAITING = 16 * 2 ** 20;
const GOING_AWAY = 1001;
const TRY_AGAIN = 1013;

/** Resolves once the other server has accepted. */
export async function openBridge(url: string, asked: Headers, timeoutMs: number): Promise<Bridge> {
  const protocols = asked.get("sec-websocket-protocol")?.split(",").map((name) => name.trim());
  const headers = Object.fromEntries([...asked].filter(([name]) => !/^(?:sec-websocket-|upgrade$)/.test(name)));
  // Deno and Bun both take options in the place of the protocols.
  const socket = new WebSocket(url.replace(/^http/i, "ws"), { headers, protocols } as unknown as string[]);
  socket.binaryType = "arraybuffer";
  const upstream = endOf(socket);
  let visitor: End | undefined;
  const early: ((visitor: End) => void)[] = [];
  const toVisitor = (act: (visitor: End) => void) => visitor ? act(visitor) : early.push(act);

  function closeBoth(code?: number, reason?: string): void {
    close(upstream, code, reason);
    toVisitor((end) => close(end, code, reason));
  }
  function pass(end: End, message: Message): void {
    if (end.waiting() > MAX_WAITING) closeBoth(TRY_AGAIN);
    else end.send(message);
  }

  socket.onmessage = ({ data }) => toVisitor((end) => pass(end, data));
  const opening = new Promise((resolve, reject) => {
    socket.onopen = resolve;
    socket.onerror = (event) => reject(new Error((event as ErrorEvent).message));
  });
  const forget = onDrain(() => closeBoth(GOING_AWAY));
  socket.onclose = ({ code, reason }) => {
    forget();
    closeBoth(code, reason);
  };
  await withDeadline(opening, timeoutMs, "the handshake").catch((error) => {
    close(upstream);
    throw error;
  });
  return {
    protocol: socket.protocol,
    opened(end) {
      visitor = end;
      for (const act of early.splice(0)) act(end);
    },
    received: (message) => pass(upstream, message),
    closed: (code, reason) => close(upstream, code, reason),
  };
}

/** A standard WebSocket as an end. */
export function endOf(socket: WebSocket): End {
  return {
    send: (message) => socket.readyState === WebSocket.OPEN && socket.send(message as string),
    close: (code, reason) => socket.close(code, reason),
    waiting: () => socket.bufferedAmount,
  };
}

function close(end: End, code?: number, reason?: string): void {
  try {
    // These two only report that there was no code.
    end.close(code === 1005 || code === 1006 ? undefined : code, reason);
  } catch {
    // A client may not send most of the codes that a server may.
    end.close();
  }
}

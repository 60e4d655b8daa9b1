import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { eventually, RUNTIMES, serveApp, writeApp } from "../support/index.ts";

const packages = { "socket.io": "^4.8.0", "socket.io-client": "^4.8.0", "ws": "^8.18.0" };

const FILES = {
  "pages/api/chat.ts": `import { Server } from "socket.io";
    export default function handler(req, res) {
      (res.socket as any).server.io ??= new Server(res.socket.server, { destroyUpgrade: false })
        .on("connection", (socket) => socket.on("say", (text, reply) => reply(text + " by " + socket.conn.transport.name)));
      res.end();
    }`,
  "pages/api/echo.js": `import { WebSocketServer } from "ws";
    export default function handler(req, res) {
      const { server } = res.socket;
      const echo = new WebSocketServer({ noServer: true });
      server.on("upgrade", (request, socket, head) => {
        if (request.url === "/echo") echo.handleUpgrade(request, socket, head, (ws) => ws.on("message", (text) => ws.send(text + "!")));
      });
      res.end();
    }`,
  "pages/index.js": `import { useEffect, useState } from "react";
    import { io } from "socket.io-client";
    export default function Chat() {
      const [heard, setHeard] = useState({});
      const hear = (name) => (text) => setHeard((heard) => ({ ...heard, [name]: text }));
      useEffect(() => {
        fetch("/api/chat").then(() => {
          const socket = io();
          socket.io.engine.on("upgrade", () => socket.emit("say", "Ahoy", hear("chat")));
        });
        fetch("/api/echo").then(() => {
          const socket = new WebSocket("ws://" + location.host + "/echo");
          socket.onopen = () => socket.send("Oban");
          socket.onmessage = ({ data }) => hear("echo")(data);
        });
      }, []);
      return <p>{heard.chat}, {heard.echo}</p>;
    }`,
};

for (const runtime of RUNTIMES) {
  for (const dev of [false, true]) {
    test(`socket.io and ws attach to res.socket.server on ${runtime}, in ${dev ? "dev" : "a build"}`, async () => {
      using app = writeApp(FILES, { packages, runtime });
      // The search for the server must find its way past a loop of links.
      symlinkSync(".", join(app.dir, "pages/api/again"));
      if (!dev) await app.build();
      await using server = await serveApp(app, { dev });
      const page = await server.open("/", { waitUntil: "load" });
      await eventually(async () => assert.equal(await page.textContent("p"), "Ahoy by websocket, Oban!"));
      assert.equal((await server.get("/")).status, 200);

      assert.equal(await server.signal("SIGTERM"), 0);
      assert.doesNotMatch(server.log(), /still open/);
    });
  }
}

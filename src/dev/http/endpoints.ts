/**
 * Answers what the dev server's scripts ask for under `DEV_PATH`.
 * @module
 */
import type { ErrorSource } from "../errors/describe.ts";
import type { ShownError, SyncAnswer } from "../protocol.ts";
import type { Session } from "../session.ts";
import type { Announcer } from "./announcer.ts";
import { explainUrl } from "./explain.ts";
import { isSyncRequest, syncPage } from "./sync.ts";

const SCRIPT = "text/javascript; charset=utf-8";
const JSON_TYPE = "application/json; charset=utf-8";

/** What the endpoints ask of the dev server. */
interface Source {
  announcer: Announcer;
  session(): Promise<Session>;
  moment(): string;
  client(): Promise<string>;
  takeReported(route: string): ShownError[];
  describe(error: unknown, kind: ErrorSource["kind"]): ShownError;
  print(thrown: unknown): void;
}

/** The answer for the endpoint or file called `name`. */
export async function serveEndpoint(dev: Source, name: string, request: Request): Promise<Response> {
  if (name === "events") {
    // Whatever fetches this URL as a file would wait for its end for ever.
    const isListener = request.headers.get("accept")?.includes("text/event-stream");
    return isListener ? dev.announcer.listen() : new Response(null, { status: 204 });
  }
  // The page that shows a broken config needs this script too.
  if (name === "client.js") return send(await dev.client(), SCRIPT);
  if (name === "sync") return sync(dev, await request.json().catch(() => undefined));

  const session = await dev.session();
  const { searchParams } = new URL(request.url);
  switch (name) {
    case "core.js":
      return send(await session.browser.core(), SCRIPT);
    case "entry.js":
      return send(
        await session.browser.entry(searchParams.get("id") ?? "", { run: !searchParams.has("lazy") }),
        SCRIPT,
      );
    case "routes.json":
      return send(JSON.stringify(await session.table(searchParams.get("route") ?? "")), JSON_TYPE);
    case "explain": {
      const { url } = Object(await request.json().catch(() => undefined));
      if (typeof url !== "string" || !/^\/[^\0]*$/.test(url)) return new Response("Bad Request", { status: 400 });
      const { root } = session.compilation.project;
      return send(JSON.stringify(await explainUrl(root, url, request.headers.get("cookie") ?? "")), JSON_TYPE);
    }
    case "error": {
      const { name, message, stack } = Object(await request.json().catch(() => undefined));
      const error = { name: String(name), message: String(message), stack: session.browser.locate(String(stack)) };
      return send(JSON.stringify(dev.describe(error, "browser")), JSON_TYPE);
    }
    default:
      return send(
        session.browser.chunk(name),
        name.endsWith(".map") ? JSON_TYPE : SCRIPT,
        "max-age=31536000, immutable",
      );
  }
}

async function sync(dev: Source, asked: unknown): Promise<Response> {
  if (!isSyncRequest(asked)) return new Response("Bad Request", { status: 400 });
  let answer: SyncAnswer;
  try {
    // A document that shows an error has no route, and waits for any change at all.
    answer = asked.route ? await syncPage(await dev.session(), asked) : {
      revision: asked.revision,
      reload: asked.session !== dev.moment(),
    };
    answer.reported = dev.takeReported(asked.route);
  } catch (error) {
    dev.print(error);
    answer = { revision: asked.revision, error: dev.describe(error, "server") };
  }
  return send(JSON.stringify(answer), JSON_TYPE);
}

function send(body: string | undefined, type: string, caching = "no-store"): Response {
  if (body === undefined) return new Response("Not Found", { status: 404 });
  return new Response(body, { headers: { "content-type": type, "cache-control": caching } });
}

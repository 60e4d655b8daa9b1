/**
 * A browser tab with no history or storage, which is kept to the two origins and to reading.
 * @module
 */
import type { Browser, BrowserContext, Page, Request } from "playwright-core";
import { setTimeout as sleep } from "node:timers/promises";
import { holdBackBeacons, untilStill } from "./in-page.ts";

const STILL = { quietMs: 200, mostMs: 1500 };
/** For a second look, by which a progress bar has gone and a heading has been typed out. */
const PATIENT = { quietMs: 700, mostMs: 8000 };
const NETWORK_MS = 8000;
/** A page that keeps making requests is taken as it is after this many pauses. */
const MOST_PAUSES = 5;

/** The widths at which each page is opened. */
export const SCREENS = {
  desktop: { viewport: { width: 1280, height: 800 } },
  phone: { viewport: { width: 390, height: 844 }, hasTouch: true },
};

/** The name of one of them. */
export type Screen = keyof typeof SCREENS;

/** What holds for every tab. */
export interface Rules {
  browser: Browser;
  /** The reference's and ours. */
  origins: [string, string];
  cookies: { name: string; value: string }[];
  allowWrites: boolean;
  /** A selector of what to leave out. */
  ignore?: string;
  /** Wait longer for the document to come to rest. */
  isPatient?: boolean;
}

/** What has happened in a tab. */
export interface Events {
  /** Each answer to a request for the document, redirects included. */
  documents: { status: number; url: string }[];
  errors: string[];
  /** Writes, dialogs, downloads and ways out of the site. */
  effects: string[];
}

/** An open tab. */
export class Tab {
  readonly page: Page;
  #events: Events = { documents: [], errors: [], effects: [] };
  readonly #rules: Rules;
  readonly #pending = new Set<Request>();
  #requests = 0;

  private constructor(page: Page, rules: Rules) {
    this.page = page;
    this.#rules = rules;
  }

  /** Opens one for a visit to `origin`. */
  static async open(rules: Rules, origin: string, screen: Screen): Promise<Tab> {
    const options = { ...SCREENS[screen], serviceWorkers: "block", acceptDownloads: false } as const;
    const context = await rules.browser.newContext(options);
    const domain = new URL(origin).hostname;
    await context.addCookies(
      rules.cookies.map((cookie) => ({
        ...cookie,
        domain,
        path: "/",
        secure: /^__(?:Secure|Host)-/.test(cookie.name),
      })),
    );
    const tab = new Tab(await context.newPage(), rules);
    await tab.#guard(context);
    tab.#listen();
    return tab;
  }

  /** What has happened since the last call. */
  takeEvents(): Events {
    const events = this.#events;
    this.#events = { documents: [], errors: [], effects: [] };
    return events;
  }

  /** Waits until neither the network nor the document does anything more. */
  async settle(): Promise<void> {
    const deadline = Date.now() + NETWORK_MS;
    const limits = this.#rules.isPatient ? PATIENT : STILL;
    for (let pause = 0; pause < MOST_PAUSES; pause++) {
      while (this.#pending.size && Date.now() < deadline) await sleep(20);
      const before = this.#requests;
      // It fails if the page navigates meanwhile.
      const isStill = await this.page.evaluate(untilStill, limits).then(() => true, () => false);
      if (isStill && before === this.#requests) break;
    }
    // What is open by now is a stream, and is not waited for again.
    this.#pending.clear();
  }

  close(): Promise<void> {
    return this.page.context().close();
  }

  #isOurs(url: string): boolean {
    return this.#rules.origins.includes(new URL(url).origin);
  }

  async #guard(context: BrowserContext): Promise<void> {
    const { allowWrites } = this.#rules;
    await context.route("**/*", (route) => {
      const request = route.request();
      const [method, url] = [request.method(), request.url()];
      const isWrite = method !== "GET" && method !== "HEAD";
      const isPopup = request.isNavigationRequest() && !this.#isFromPage(request);
      if (isPopup) this.#events.effects.push(`opens ${url} in a new tab`);
      else if (isWrite) this.#events.effects.push(`sends ${method} ${url.split("?")[0]}`);
      const isHeld = isPopup || isWrite && !allowWrites;
      return (isHeld ? route.abort("aborted") : route.continue()).catch(() => {});
    });
    await context.addInitScript(holdBackBeacons);
    await context.routeWebSocket(/./, (socket) => {
      socket.connectToServer();
      // With a listener here, what the page sends goes no further.
      if (!allowWrites) socket.onMessage(() => {});
    });

    // Playwright's routes are not asked about the steps of a redirect.
    const session = await context.newCDPSession(this.page);
    const top = (await session.send("Page.getFrameTree")).frameTree.frame.id;
    session.on("Fetch.requestPaused", ({ requestId, frameId, request: { url } }) => {
      const leaves = frameId === top && !this.#isOurs(url);
      if (leaves) this.#events.effects.push(`leaves for ${url}`);
      const answer = leaves
        ? session.send("Fetch.failRequest", { requestId, errorReason: "Aborted" })
        : session.send("Fetch.continueRequest", { requestId });
      answer.catch(() => {});
    });
    await session.send("Fetch.enable", { patterns: [{ resourceType: "Document" }] });
  }

  #isFromPage(request: Request): boolean {
    try {
      return request.frame().page() === this.page;
    } catch {
      // The first request of a new window comes before its frame.
      return false;
    }
  }

  #listen(): void {
    const { page } = this;
    page.on("request", (request) => {
      if (/^(?:eventsource|media)$/.test(request.resourceType())) return;
      this.#requests++;
      this.#pending.add(request);
    });
    page.on("requestfinished", (request) => this.#pending.delete(request));
    page.on("requestfailed", (request) => this.#pending.delete(request));
    page.on("response", (response) => {
      const [request, status, url] = [response.request(), response.status(), response.url()];
      if (request.isNavigationRequest() && request.frame() === page.mainFrame()) {
        this.#events.documents.push({ status, url });
        this.#pending.clear();
        this.#pending.add(request);
      } else if (status >= 400 && this.#isOurs(url) && !isRoutersOwn(request)) {
        this.#events.errors.push(`The request for ${url} failed`);
      }
      // A body that the page never reads is never reported as finished.
      if (status >= 300) this.#pending.delete(request);
    });
    page.on("pageerror", (error) => this.#events.errors.push(`Uncaught ${error.name}: ${error.message}`));
    page.on("console", (message) => {
      // Failed requests are noted above, with their URL.
      const isNetwork = /^Failed to load resource|^WebSocket connection to/.test(message.text());
      if (message.type() === "error" && !isNetwork) this.#events.errors.push(message.text());
    });
    page.on("dialog", (dialog) => {
      this.#events.effects.push(`shows the ${dialog.type()} "${dialog.message()}"`);
      (dialog.type() === "beforeunload" ? dialog.accept() : dialog.dismiss()).catch(() => {});
    });
    page.on("download", (download) => this.#events.effects.push(`downloads ${download.suggestedFilename()}`));
  }
}

/** The two routers ask for data at different moments. What comes of a failure shows in the page. */
function isRoutersOwn(request: Request): boolean {
  return /\/_next\/data\/|\/favicon\.ico$/.test(request.url()) || request.method() === "HEAD";
}

/**
 * Opens a page, does what a visitor would, and takes a snapshot after each step.
 * @module
 */
import type { ElementHandle } from "playwright-core";
import { withDeadline } from "../../shared/deadline.ts";
import { type Control, controlElement, type Cost, readCost, readView, type View } from "./in-page.ts";
import { type Rules, type Screen, SCREENS, Tab } from "./tab.ts";

const LOAD_MS = 30_000;
const ACTION_MS = 3000;
/** For a page whose script never yields. */
const VISIT_MS = 120_000;
const TALLEST_PICTURE = 8000;
const TYPED: Record<string, string> = {
  email: "a@example.com",
  url: "https://example.com",
  number: "2",
  tel: "2",
  date: "2020-02-02",
  time: "02:02",
  month: "2020-02",
  week: "2020-W02",
  "datetime-local": "2020-02-02T02:02",
};
const NO_VIEW: View = { head: [], text: [], links: [], controls: [], pictures: [], ignored: [], height: 0 };

/** What is compared as lines of text. */
export type Aspect = "status" | "address" | "head" | "text" | "links" | "errors" | "effects";

/** A page to open, and a control to use there. After a link, the visitor goes Back. */
export interface Scenario {
  path: string;
  screen: Screen;
  control?: Control;
}

/** The state of a page after a step. */
export interface Snapshot {
  /** Such as `after a click on the button "Save"`. Empty for the load. */
  step: string;
  lines: Record<Aspect, string[]>;
  view: View;
  /** A PNG: of the whole page after the load, and of the screen after an action. */
  picture?: Uint8Array;
  cost?: Cost;
}

/** Plays a scenario on one of the two origins. With a control, the load itself gives no snapshot. */
export async function visit(rules: Rules, origin: string, scenario: Scenario): Promise<Snapshot[]> {
  const tab = await Tab.open(rules, origin, scenario.screen);
  try {
    return await withDeadline(play(tab, rules, origin, scenario), VISIT_MS, "The page");
  } catch (error) {
    if (!rules.browser.isConnected()) throw error;
    const lines = { status: [firstLine(error)], address: [], head: [], text: [], links: [], errors: [], effects: [] };
    return stepsOf(scenario).map((step) => ({ step, lines, view: NO_VIEW }));
  } finally {
    await tab.close();
  }
}

function stepsOf({ control }: Scenario): string[] {
  if (!control) return [""];
  const verb = { click: "a click on", type: "typing in", choose: "a choice in" }[control.use];
  const step = `after ${verb} the ${control.name}${control.index ? ` (number ${control.index + 1})` : ""}`;
  return control.href ? [step, `${step}, and Back`] : [step];
}

async function play(tab: Tab, rules: Rules, origin: string, scenario: Scenario): Promise<Snapshot[]> {
  const { page } = tab;
  const { path, control } = scenario;
  const [step, back] = stepsOf(scenario);
  const failure = await page.goto(origin + path, { waitUntil: "domcontentloaded", timeout: LOAD_MS })
    .then(() => "", firstLine);
  // A download, and a redirect that leaves the site, end a navigation without a page.
  if (failure && !/ERR_ABORTED|Download is starting|ERR_HTTP_RESPONSE_CODE|interrupted by another/.test(failure)) {
    throw new Error(failure);
  }
  await tab.settle();
  if (!control) return [await takeSnapshot(tab, rules, { step, screen: scenario.screen })];

  tab.takeEvents();
  const start = page.url();
  const trouble = await use(tab, rules, control);
  await tab.settle();
  const after = await takeSnapshot(tab, rules, { step });
  if (trouble) after.lines.effects.push(trouble);
  if (!back) return [after];
  if (page.url() !== start) await page.goBack({ waitUntil: "commit", timeout: LOAD_MS }).catch(() => {});
  await tab.settle();
  return [after, await takeSnapshot(tab, rules, { step: back })];
}

/** Says why, if it could not be done. */
async function use({ page }: Tab, { ignore }: Rules, control: Control): Promise<string | undefined> {
  const { controls } = await page.evaluate(readView, { ignore, whole: false });
  const position = controls.findIndex(({ name, index }) => name === control.name && index === control.index);
  if (position < 0) return "the control is missing";
  const element = await page.evaluateHandle(controlElement, position) as ElementHandle<HTMLInputElement>;
  const options = { timeout: ACTION_MS };
  try {
    if (control.use === "click") await element.click({ ...options, noWaitAfter: true });
    else if (control.use === "type") {
      await element.fill(TYPED[await element.getAttribute("type") ?? ""] ?? "a", options);
    } else {
      const index = await element.evaluate((select) => {
        const { options } = select as unknown as HTMLSelectElement;
        return [...options].findIndex((option) => !option.selected && !option.disabled);
      });
      await element.selectOption({ index: Math.max(index, 0) }, options);
    }
  } catch {
    return "the control cannot be reached";
  }
}

/** `screen` is given for a load, whose picture has the whole page. */
async function takeSnapshot(tab: Tab, rules: Rules, of: { step: string; screen?: Screen }): Promise<Snapshot> {
  const { page } = tab;
  const view = await page.evaluate(readView, { ignore: rules.ignore, whole: !!of.screen });
  const cost = of.screen && await page.evaluate(readCost);
  const clip = of.screen &&
    { x: 0, y: 0, width: SCREENS[of.screen].viewport.width, height: Math.min(view.height, TALLEST_PICTURE) || 1 };
  const picture = await page.screenshot({ animations: "disabled", fullPage: !!clip, clip, timeout: LOAD_MS });
  const { documents, errors, effects } = tab.takeEvents();
  const plain = (line: string) => withoutOrigins(line, rules.origins);
  const set = (lines: string[]) => [...new Set(lines.map(plain))].sort();
  const lines = {
    // One router may load a document where the other fetches data, and the visitor sees the same.
    status: of.screen ? documents.map(({ status, url }) => plain(`${status} ${url}`)) : [],
    address: [plain(page.url())],
    head: set(view.head),
    text: view.text.map(({ line }) => plain(line)),
    links: view.links.map(({ text, href }) => plain(`${text} -> ${href}`.trim())),
    errors: set(errors.map((error) => error.split("\n")[0].slice(0, 300))),
    // What a page sends as it loads is analytics, for the most part, and depends on the moment.
    effects: set(effects.filter((effect) => !of.screen || !effect.startsWith("sends "))),
  };
  return { step: of.step, lines, view, picture, cost };
}

/** Takes out what two servers of one app cannot have in common: their address, and the hashes in their files' names. */
function withoutOrigins(line: string, origins: string[]): string {
  for (const origin of origins) line = line.replaceAll(origin, "").replaceAll(encodeURIComponent(origin), "");
  for (const origin of origins) line = line.replaceAll(new URL(origin).host, "");
  return line.replace(/(_next(?:\/|%2F)static(?:\/|%2F)media(?:\/|%2F)[^\s?&]+?)\.[\w~-]{8,}(\.\w+)/g, "$1$2")
    .replace(/[?&]dpl=[\w-]+/g, "");
}

function firstLine(error: unknown): string {
  return `${(error as Error).message}`.split("\n")[0].replace(/^\w+\.\w+: | at http\S+/g, "");
}

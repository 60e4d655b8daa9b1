// What a visitor with a slow phone feels on the front page of ../large.
const SLOW_4G = { offline: false, latency: 150, downloadThroughput: 1_600_000 / 8, uploadThroughput: 750_000 / 8 };
const CPU_SLOWDOWN = 4;
const LONG_TASK_MS = 50;
const TAP_MS = 100;

/** Records the times of two first visits: one that taps a control as soon as it shows, and one that waits and follows a link. */
export async function visit(browser, origin, record) {
  const eager = await openOnPhone(browser, origin);
  const button = eager.locator("[data-crossing='0'] button");
  await eager.waitForFunction(() => performance.getEntriesByName("first-contentful-paint").length);
  const { x, y } = await button.boundingBox();
  while (!await eager.evaluate(() => self.felt.answered)) {
    await eager.touchscreen.tap(x + 10, y + 10);
    await eager.waitForTimeout(TAP_MS);
  }
  record("first control answers, ms", await eager.evaluate(() => self.felt.answered));
  await eager.context().close();

  const patient = await openOnPhone(browser, origin);
  await patient.waitForLoadState("networkidle");
  await patient.waitForTimeout(1500);
  const { paint, blocked } = await patient.evaluate(() => self.felt);
  record("largest paint, ms", paint);
  record("blocking time, ms", blocked);
  await patient.tap("#guide");
  await patient.waitForFunction(() => self.felt.arrived);
  record("first navigation, ms", await patient.evaluate(() => self.felt.arrived - self.felt.tapped));
  await patient.context().close();
}

async function openOnPhone(browser, origin) {
  const context = await browser.newContext({ viewport: { width: 390, height: 800 }, isMobile: true, hasTouch: true });
  const page = await context.newPage();
  const session = await context.newCDPSession(page);
  await session.send("Network.enable");
  await session.send("Network.emulateNetworkConditions", SLOW_4G);
  await session.send("Emulation.setCPUThrottlingRate", { rate: CPU_SLOWDOWN });
  await page.addInitScript(watch, LONG_TASK_MS);
  await page.goto(origin, { waitUntil: "commit" });
  return page;
}

/** Runs in the page, so that the times are its own. */
function watch(longTask) {
  const felt = self.felt = { blocked: 0 };
  const observe = (type, note) =>
    new PerformanceObserver((list) => list.getEntries().forEach(note)).observe({ type, buffered: true });
  observe("largest-contentful-paint", ({ startTime }) => felt.paint = startTime);
  observe("longtask", ({ duration }) => felt.paint && (felt.blocked += duration - longTask));
  addEventListener("pointerdown", ({ timeStamp }) => felt.tapped = timeStamp, true);
  new MutationObserver(() => {
    if (document.querySelector("output")?.textContent === "1 saved") felt.answered ??= performance.now();
    if (document.querySelector("h1")?.textContent === "Guide 0") felt.arrived ??= performance.now();
  }).observe(document, { subtree: true, childList: true, characterData: true });
}

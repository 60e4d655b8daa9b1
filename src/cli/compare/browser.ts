/**
 * Finds and starts Chromium.
 * @module
 */
import type * as Playwright from "playwright-core";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { requireOptional } from "../../hosts/optional-package.ts";
import { SetupError } from "../../hosts/setup-error.ts";

const NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
/** Installers on these systems put nothing on the PATH. */
const INSTALLED: Record<string, string[]> = {
  darwin: ["Google Chrome", "Chromium"].map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
  win32: ["C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe"],
};

/** Starts the browser that `CHROMIUM` names, else the one on the `PATH`. */
export async function launchBrowser(root: string): Promise<Playwright.Browser> {
  const whereabouts = { root, installation: import.meta.url };
  const { chromium } = requireOptional<typeof Playwright>("playwright-core", whereabouts, "skerry compare");
  const { CHROMIUM, PATH = "" } = process.env;
  const onPath = (names: string[]) => names.flatMap((name) => PATH.split(delimiter).map((dir) => join(dir, name)));
  const places = CHROMIUM
    ? [CHROMIUM, ...onPath([CHROMIUM])]
    : [...onPath(NAMES), ...INSTALLED[process.platform] ?? []];
  const executablePath = places.find((place) => existsSync(place));
  if (!executablePath) {
    throw new SetupError(
      CHROMIUM
        ? `CHROMIUM is "${CHROMIUM}", and there is no such program. Set it to the path of Chromium or Chrome.`
        : "There is no Chromium or Chrome on the PATH. Install one, or set CHROMIUM to its path.",
    );
  }
  try {
    const signals = { handleSIGINT: false, handleSIGTERM: false };
    return await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"], ...signals });
  } catch {
    throw new SetupError(`${executablePath} does not start as a browser. Set CHROMIUM to another Chromium or Chrome.`);
  }
}

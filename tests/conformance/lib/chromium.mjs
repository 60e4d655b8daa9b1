// Launches Chromium: the one that CHROMIUM names, else the one on PATH, else the one that @sparticuz/chromium carries.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { brotliDecompressSync } from "node:zlib";

// The headless shell is the same browser without its windows, and takes half the time for a new page.
const NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";
const ARCHIVES = fileURLToPath(new URL("../../../node_modules/@sparticuz/chromium/bin", import.meta.url));

/** `require` must be able to load playwright-core. CHROMIUM=bundled forces the carried browser. */
export function launchBrowser(require) {
  return require("playwright-core").chromium.launch({ ...chromiumPlace(), args: ["--disable-gpu", "--disable-quic"] });
}

/** The browser's `executablePath`, and the `env` that it needs, if any. */
export function chromiumPlace() {
  const { CHROMIUM, PATH = "" } = process.env;
  const places = [...NAMES.flatMap((name) => PATH.split(delimiter).map((dir) => join(dir, name))), MAC_CHROME];
  const installed = CHROMIUM || places.find((place) => existsSync(place));
  return installed && installed !== "bundled" ? { executablePath: installed } : unpackBundled();
}

// The package unpacks the libraries that a bare machine lacks only on AWS Lambda, so all of it is unpacked here.
function unpackBundled() {
  if (process.platform !== "linux" || process.arch !== "x64") {
    throw new Error("The browser tests need Chromium. Install it, or set CHROMIUM to its path.");
  }
  const read = (name) => brotliDecompressSync(readFileSync(join(ARCHIVES, `${name}.br`)));
  const home = join(tmpdir(), `skerry-chromium-${statSync(join(ARCHIVES, "chromium.br")).size}`);
  if (!existsSync(home)) {
    const staging = mkdtempSync(`${home}-`);
    writeFileSync(join(staging, "chromium"), read("chromium"), { mode: 0o755 });
    for (const [name, folder] of [["al2023", "."], ["swiftshader", "."], ["fonts", "fonts"]]) {
      mkdirSync(join(staging, folder), { recursive: true });
      execFileSync("tar", ["-x", "-C", join(staging, folder)], { input: read(`${name}.tar`) });
    }
    const fonts = `<dir>${home}/fonts</dir><dir>/usr/share/fonts</dir><cachedir>${home}/font-cache</cachedir>`;
    writeFileSync(join(staging, "fonts.conf"), `<fontconfig>${fonts}</fontconfig>`);
    try {
      renameSync(staging, home);
    } catch (error) {
      rmSync(staging, { recursive: true });
      if (!existsSync(home)) throw error;
    }
  }
  const env = { ...process.env, LD_LIBRARY_PATH: join(home, "lib"), FONTCONFIG_PATH: home };
  return { executablePath: join(home, "chromium"), env };
}

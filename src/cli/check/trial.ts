/**
 * Builds the app in a folder of its own, starts what was built, and opens its pages.
 * @module
 */
import { setTimeout as sleep } from "node:timers/promises";
import { isOwnFile } from "../../compiler/base/paths.ts";
import type { Build } from "../../compiler/build.ts";
import { importBundle } from "../../hosts/build/stored-build.ts";
import type { Launch } from "../../hosts/processes/protocol.ts";
import type { AppModules } from "../../server/site.ts";
import { withDeadline } from "../../shared/deadline.ts";
import { isDynamicRoute } from "../../shared/routing/routes.ts";
import { progressLine } from "../progress.ts";
import { withTrialBuild } from "../trial-build.ts";
import { serveTrial, type TrialServer } from "../trial-server.ts";

const ANSWER_MS = 15_000;
/** A server's log may come a moment after its answer. */
const LOG_MS = 100;
/** Errors that say nothing about Skerry, but that a service of the app's cannot be reached from here. */
const UNREACHABLE =
  /ECONNREFUSED|ENOTFOUND|EAI_AGAIN|ENETUNREACH|ETIMEDOUT|fetch failed|error sending request|Unable to connect|Can't reach/;

/** What running the app showed, as sentences that start with their file. */
export interface Trial {
  broken: string[];
  unchecked: string[];
}

/** Throws the `Problem` of a build that fails, and the `SetupError` of a server that does not start. */
export async function tryApp(dir: string, launch: Launch, onWarning: (message: string) => void): Promise<Trial> {
  const { show, clear } = progressLine();
  const progress = process.stdout.isTTY ? show : undefined;
  // What an app's modules start as they load may fail later, which a server survives too.
  process.on("unhandledRejection", () => {});
  return await withTrialBuild(dir, { progress, onWarning, withTarget: true }, async (build) => {
    const { root, config: { distDir } } = build.project;
    progress?.("Opening pages");
    const server = await serveTrial(root, distDir, launch);
    const faults = [...await failingPages(build, server).finally(server.stop), ...await failingApis(build)];
    return {
      broken: faults.filter((fault) => !UNREACHABLE.test(fault)),
      unchecked: faults.filter((fault) => UNREACHABLE.test(fault))
        .map((fault) => `${fault}\nIt needs a service that does not answer from here.`),
    };
  }).finally(clear);
}

/** Opens one path of each page that has a known one. */
async function failingPages({ project, manifest, facts }: Build, server: TrialServer): Promise<string[]> {
  const { basePath, trailingSlash } = manifest.settings;
  const faults: string[] = [];
  for (const [route, file] of Object.entries(project.files.pages)) {
    const path = [route, ...facts[route]?.targets.map(({ path }) => path) ?? []].find((path) => !isDynamicRoute(path));
    if (!path || isOwnFile(file) || route === "/_error" || route === "/500") continue;
    const address = `${basePath}${path}`.replace(/\/?$/, trailingSlash ? "/" : "") || "/";
    const logged = server.log().length;
    const status = await fetch(`http://127.0.0.1:${server.port}${address}`, {
      redirect: "manual",
      signal: AbortSignal.timeout(ANSWER_MS),
    }).then(async (response) => (await response.arrayBuffer(), response.status)).catch(({ name }) => name as string);
    const name = project.nameOf(file);
    if (status === "TimeoutError") {
      faults.push(`${name}: ${address} has not answered in ${ANSWER_MS / 1000} s (ETIMEDOUT).`);
    } else if (typeof status === "string") {
      return [...faults, `${name}: the server ended while it answered ${address}.`];
    } else if (status === 500) {
      await sleep(LOG_MS);
      faults.push(`${name}: ${address} answers with 500.\n${errorIn(server.log().slice(logged))}`.trim());
    }
  }
  return faults;
}

function errorIn(log: string): string {
  const lines = log.split("\n").map((line) => line.trim()).filter((line) => !/^(?:at |\d+ \||\^|$)/.test(line));
  const first = lines.find((line) => /^\w*error\b/i.test(line)) ?? lines[0] ?? "";
  const cause = lines.find((line) => UNREACHABLE.test(line));
  return cause && !UNREACHABLE.test(first) ? `${first}\n${cause}` : first;
}

/** A build loads no API route. Each is loaded here, and none is called, since even a `GET` may change something. */
async function failingApis({ project, stamp }: Build): Promise<string[]> {
  const { routes }: AppModules = (await importBundle({ distDir: project.config.distDir, stamp })).modules;
  const faults: string[] = [];
  for (const [route, file] of Object.entries(project.files.apis)) {
    await withDeadline(routes[route](), ANSWER_MS, "That").catch((error) => {
      faults.push(`${project.nameOf(file)}: it fails as it loads.\n${error?.message ?? error}`);
    });
  }
  return faults;
}

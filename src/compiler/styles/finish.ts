/**
 * The last step for all CSS: lightningcss adds prefixes, lowers new syntax and minifies.
 * @module
 */
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { Targets } from "lightningcss";
import type { Project } from "../project/project.ts";
import { readText } from "../base/text.ts";
import { findTool } from "../base/tools.ts";
import { withDigitsOf } from "./digits.ts";
import { type CssNode, printNode } from "./tree.ts";

type Lightning = typeof import("lightningcss");

const require = createRequire(import.meta.url);
const targetsByProject = new WeakMap<Project, Targets>();

/**
 * Prints rules for the app's browsers. A rule that lightningcss cannot read is printed as it is and left for the
 * browser to judge, since it may be newer than lightningcss. So is a rule that `keep` picks.
 */
export function finishCss(project: Project, nodes: CssNode[], keep?: (rule: string) => boolean): string {
  const { transform, Features } = require("lightningcss") as Lightning;
  const options = {
    filename: "style.css",
    targets: targetsOf(project),
    include: Features.Nesting,
    // The stand-ins for these behave differently from the real thing.
    exclude: Features.LogicalProperties | Features.DirSelector | Features.LightDark,
    errorRecovery: true,
    minify: !project.dev,
  };
  const run = (lines: string[]) => transform({ ...options, code: Buffer.from(lines.join("\n")) });
  const keepsDigits = project.config.traits.keepsCssDigits || !!project.webpack;
  function text(lines: string[], { code } = run(lines)): string {
    const css = new TextDecoder().decode(code);
    return keepsDigits ? withDigitsOf(lines.join("\n"), css) : css;
  }

  const lines = tidy(nodes).map(printNode);
  if (!lines.length) return "";
  const whole = run(lines);
  const unread = new Set(whole.warnings.map(({ loc }) => loc.line - 1));
  if (!unread.size && !(keep && lines.some(keep))) return text(lines, whole);

  let css = "";
  let first = 0;
  for (let index = 0; index <= lines.length; index++) {
    if (index < lines.length && !unread.has(index) && !keep?.(lines[index])) continue;
    css += (first < index ? text(lines.slice(first, index)) : "") + (lines[index] ?? "");
    first = index + 1;
  }
  return css;
}

function tidy(nodes: CssNode[]): CssNode[] {
  const tidied: CssNode[] = [];
  for (const node of nodes) {
    if (node.body) tidied.push({ ...node, body: tidy(node.body) });
    else if (!/^[*$#+][\w-]+ ?:|^@charset\b/.test(node.head)) {
      // lightningcss lets a prefixed declaration replace the standard one before it, so that one must come last.
      const standard = /^-(?:webkit|moz|ms|o)-([\w-]+ ?:)/.exec(node.head)?.[1];
      const index = standard ? tidied.findIndex((other) => !other.body && other.head.startsWith(standard)) : -1;
      tidied.splice(index < 0 ? tidied.length : index, 0, node);
    }
  }
  return tidied;
}

function targetsOf(project: Project): Targets {
  if (!targetsByProject.has(project)) {
    const [chrome, firefox, safari] = project.config.traits.targetsOldBrowsers ? [80, 78, 14] : [111, 111, 16];
    const usual = { chrome: chrome << 16, firefox: firefox << 16, safari: safari << 16, ios_saf: safari << 16 };
    targetsByProject.set(project, listedTargets(project) ?? usual);
  }
  return targetsByProject.get(project)!;
}

function listedTargets({ root, dev, warn }: Project): Targets | undefined {
  const manifest = join(root, "package.json");
  const hasList = [".browserslistrc", "browserslist"].some((name) => existsSync(join(root, name))) ||
    existsSync(manifest) && /"browserslist"\s*:\s*([[{]|"(?![\^~]?\d[\d.]*"))/.test(readText(manifest));
  if (!hasList) return;
  const file = findTool("browserslist", root) ?? findTool("next/dist/compiled/browserslist", root);
  try {
    if (!file) throw new Error("the browserslist package is not installed (npm install --save-dev browserslist)");
    const browsers = require(file)(undefined, { path: root, env: dev ? "development" : "production" });
    return (require("lightningcss") as Lightning).browserslistToTargets(browsers);
  } catch (error) {
    warn(`CSS is compiled for the default browsers, not the app's browserslist: ${(error as Error).message}`);
  }
}

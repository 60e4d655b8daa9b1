/**
 * Renders a page whose config has `amp`: as AMP, or as a hybrid page's plain version that points to its twin.
 * @module
 */
import { type ComponentType, h, type VNode } from "preact";
import { useContext } from "preact/hooks";
import { AmpContext } from "../../page/legacy/amp-context.ts";
import { RenderContext } from "../../page/rendering/context.ts";
import { escapeHtml } from "../../shared/document/escape.ts";
import type { Job, Rendered } from "../pages/job.ts";

type Props = Record<string, unknown>;

// The AMP specification fixes these three to the letter.
const RUNTIME = "https://cdn.ampproject.org/v0.js";
const BOILERPLATE = `body{${
  ["-webkit-", "-moz-", "-ms-", ""].map((prefix) => `${prefix}animation:-amp-start 8s steps(1,end) 0s 1 normal both`)
    .join(";")
}}${
  ["-webkit-", "-moz-", "-ms-", "-o-", ""].map((prefix) =>
    `@${prefix}keyframes -amp-start{from{visibility:hidden}to{visibility:visible}}`
  ).join("")
}`;
const NO_SCRIPT = "body{-webkit-animation:none;-moz-animation:none;-ms-animation:none;animation:none}";

const VIEWPORT = '<meta name="viewport" content="width=device-width,minimum-scale=1,initial-scale=1"/>';

/** The elements whose script has another name, or is the runtime. */
const EXTENSION_OF: Record<string, string> = {
  "amp-img": "",
  "amp-pixel": "",
  "amp-layout": "",
  "amp-state": "amp-bind",
  "amp-embed": "amp-ad",
  form: "amp-form",
};

/** Scripts are matched so that text in them is not taken for a tag. */
const SCRIPT_OR_STYLE = /<script\b[^]*?<\/script>|<style\b([^>]*)>([^]*?)<\/style>/g;

/** `render` makes an ordinary document. */
export async function renderAmp(job: Job, render: (job: Job) => Rendered | Promise<Rendered>): Promise<Rendered> {
  const { page, site } = job;
  const hybrid = page.config.amp === "hybrid";
  const inAmpMode = !hybrid || !!job.amp || !!job.visit?.query.amp;
  const { canonical, twin } = urlsOf(job);
  const App = (props: Props) => {
    const { early, head } = useContext(RenderContext)!;
    // This renders after the page, which may name its twin itself.
    const Twin = () =>
      head.some(({ props }) => (props as Props).rel === "amphtml") ? null : h("link", { rel: "amphtml", href: twin });
    if (!inAmpMode) early.push(h(Twin, null) as VNode);
    return h(AmpContext, { value: inAmpMode }, h(page.App, props));
  };
  const Document = page.Document && framed(page.Document, { inAmpMode, hybridAmp: hybrid, ampPath: twin });
  const built = inAmpMode ? { ...page.built, mode: "none" as const, styles: [], fonts: undefined } : page.built;
  const rendered = await render({ ...job, page: { ...page, App, Document, built, config: {} } });
  if (!inAmpMode) return rendered;

  const body = toAmp(rendered.body as string, canonical);
  site.checkAmp?.(body, job.router.asPath);
  // Our policy allows only our own scripts, and AMP's runtime is none of them.
  const { "content-security-policy": _policy, ...headers } = rendered.headers ?? {};
  return { ...rendered, body, headers };
}

function framed(Document: NonNullable<Job["page"]["Document"]>, more: Props): typeof Document {
  const Framed: ComponentType<Props> = (props) =>
    h(AmpContext, { value: !!more.inAmpMode }, h(Document, { ...props, ...more }));
  return Object.assign(Framed, { getInitialProps: Document.getInitialProps?.bind(Document) });
}

function urlsOf({ site, router, exported, page }: Job): { canonical: string; twin: string } {
  const { ampBase = "", basePath, trailingSlash } = site.manifest.settings;
  const [path, search = ""] = router.asPath.split(/\?(.*)/);
  const pairs = search.split("&").filter((pair) => pair && !/^amp(=|$)/.test(pair));
  const base = ampBase + basePath + (router.locale === router.defaultLocale ? "" : `/${router.locale}`);
  const file = `${path.replace(/\/$/, "") || "/index"}.amp${trailingSlash ? "/" : ""}`;
  return {
    canonical: base + path + (pairs.length ? `?${pairs.join("&")}` : ""),
    twin: base +
      (exported || page.kind === "static" && !page.route.includes("[")
        ? file
        : `${path}?${[...pairs, "amp=1"].join("&")}`),
  };
}

function toAmp(html: string, canonical: string): string {
  let css = "";
  const bare = html.replace(SCRIPT_OR_STYLE, (tag, attributes?: string, text?: string) => {
    if (attributes === undefined || /\bamp-keyframes\b/.test(attributes)) return tag;
    if (!/\bamp-boilerplate\b/.test(attributes)) css += text;
    return "";
  });
  const end = bare.indexOf("</head>");
  const head = bare.slice(0, end)
    .replace(/<html\b(?![^>]*\s(amp|⚡)[\s=>])/, '<html amp=""')
    .replace(/ data-next-head="\w*"|<meta http-equiv="Content-Security-Policy"[^>]*>/g, "")
    .replace(/<meta\b[^>]*\sname="viewport"[^>]*>/, VIEWPORT)
    .replace(/<script\b([^>]*)>[^]*?<\/script>/g, (tag, attributes: string) => isOwnCode(attributes) ? "" : tag);
  return head +
    (/<link\b[^>]*\srel="canonical"/.test(head) ? "" : `<link rel="canonical" href="${escapeHtml(canonical)}"/>`) +
    (head.includes(`src="${RUNTIME}"`) ? "" : `<script async="" src="${RUNTIME}"></script>`) +
    extensionsFor(bare) +
    (css && `<style amp-custom="">${css}</style>`) +
    `<style amp-boilerplate="">${BOILERPLATE}</style>` +
    `<noscript><style amp-boilerplate="">${NO_SCRIPT}</style></noscript>${bare.slice(end)}`;
}

/** AMP forbids inline code. The script of development has a `src`. */
function isOwnCode(attributes: string): boolean {
  return !/\s(src=|type="(?!text\/javascript))/.test(attributes) && !/\samp-/.test(attributes);
}

/** The scripts of the AMP elements that the page uses and does not load itself. */
function extensionsFor(html: string): string {
  const used = [...html.matchAll(/<(amp-[a-z\d-]+|form)[\s>]/g)].map(([, tag]) => EXTENSION_OF[tag] ?? tag);
  // The parts of a story come with its script.
  const names = new Set(used.map((name) => name.replace(/^(amp-story)-(page|grid-layer|cta-layer|bookend).*/, "$1")));
  return [...names].filter((name) => name && !html.includes(`custom-element="${name}"`)).map((name) =>
    `<script async="" custom-element="${name}" src="${
      RUNTIME.replace(".js", `/${name}-${name === "amp-story" ? "1.0" : "0.1"}.js`)
    }"></script>`
  ).join("");
}

/**
 * The tags that we add to a document: the page's head, stylesheets, preloads, its data and its scripts.
 * @module
 */
import { isValidElement, type VNode } from "preact";
import { defaultHead } from "../../page/head.ts";
import { escapeHtml, escapeRawText } from "../../shared/document/escape.ts";
import { type HeadTag, uniqueTags } from "../../shared/document/head-tags.ts";
import { IMAGES } from "../../shared/document/needs.ts";
import type { PageRoute } from "../../shared/formats/manifest.ts";
import { renderElement } from "../render/element.ts";
import { renderNode } from "../render/node.ts";
import type { Render, Scope } from "../render/state.ts";
import { INLINE_IMAGES, inlineRouter } from "../waking/inline-router.ts";
import type { Start } from "../waking/start.ts";
import type { Job } from "./job.ts";

// Back to or from this page changes only the URL if the router made the entry, and there is no router here to notice.
const RELOAD_ON_POP =
  '{let u=()=>location.pathname+location.search,a=u();addEventListener("popstate",()=>self.__NEXT_DATA__?.page||u()==a||location.reload())}';

const NO_SCRIPTS: string[] = [];
/** More requests than this, at once, slow a page down more than they speed it up. */
const MOST_SCRIPTS = 10;

let plainHead: string | undefined;
/** The links that each page had last time, with all that they depend on. Most requests can use them again. */
const lastLinks = new WeakMap<PageRoute, { boot: string[]; around: string; html: string }>();

/** The tags of `Head`, which the browser goes on to manage. */
export function headTags(render: Render, scope: Scope, given: VNode[] = render.head): string {
  if (!given.length && !render.islandHead.length) return plainHead ??= writeHead(defaultHead(), render, scope);
  return writeHead([...defaultHead(), ...given, ...render.islandHead], render, scope);
}

function writeHead(all: VNode[], render: Render, scope: Scope): string {
  let out = "";
  for (const tag of uniqueTags(all.filter(isValidElement) as HeadTag[])) {
    const key = render.hasIslands && tag.key != null ? ` data-key="${escapeHtml(`${tag.key}`)}"` : "";
    const owner = render.islandHead.includes(tag as VNode) ? "island" : "";
    out += typeof tag.type === "string"
      ? renderElement(tag.type, tag.props, scope, `${key} data-next-head="${owner}"`)
      : renderNode(tag, scope);
  }
  return out;
}

/** The rendered `<style jsx>` tags from the `from`th on. Where the page has no code, the router swaps them as head tags. */
export function styleTags({ styles, mode, nonce }: Render, from = 0): string {
  if (styles.size <= from) return "";
  const extra = (nonce ? ` nonce="${nonce}"` : "") + (mode === "islands" ? ' data-next-head=""' : "");
  return [...styles].slice(from).map(([id, css]) =>
    `<style id="${escapeHtml(id)}"${extra}>${escapeRawText("style", css)}</style>`
  ).join("");
}

/** Writes the links and scripts of one document, each at most once, also across its streamed parts. */
export class AssetTags {
  /** The text of each inline script, for a policy that goes by hashes. */
  readonly inline: string[] = [];
  nonce: string | undefined;
  crossOrigin: string | null | undefined;
  /** Of a page that wakes, once it has been rendered. */
  start: Start | undefined;
  readonly #job: Job;
  readonly #render: Render;
  #written: Set<string> | undefined;
  #boot: string[] | undefined;
  /** How many scripts beyond `boot` the document has named. */
  #named = 0;

  constructor(job: Job, render: Render) {
    this.#job = job;
    this.#render = render;
    this.nonce = render.nonce;
    this.crossOrigin = job.site.manifest.settings.crossOrigin;
  }

  /** The scripts that start the page, as far as it has been rendered. */
  get boot(): string[] {
    const { mode, hasIslands, hasLinks } = this.#render;
    const { page, site } = this.#job;
    if (mode === "page") return this.start?.boot ?? page.built.scripts;
    return hasIslands ? site.manifest.boot.islands : hasLinks ? site.manifest.boot.links : NO_SCRIPTS;
  }

  /** The page's own stylesheets and fonts, and preloads of its scripts. */
  pageLinks(): string {
    const { built } = this.#job.page;
    const { boot } = this;
    // A nonce, `_document` and a custom server can each change these from one request to the next.
    const around = this.#job.site.manifest.settings.assetPrefix + this.origin();
    let last = lastLinks.get(built);
    if (last?.boot !== boot || last.around !== around) {
      lastLinks.set(built, last = { boot, around, html: this.#ownLinks() });
    }
    return last.html + this.lateLinks();
  }

  #ownLinks(): string {
    const { styles, fonts } = this.#job.page.built;
    const links: string[] = [];
    for (const file of fonts ?? []) {
      const type = `font/${file.split(".").at(-1)}`;
      links.push(`<link rel="preload" as="font" href="${this.#url(file)}" type="${type}" crossorigin=""/>`);
    }
    for (const file of styles) links.push(this.#link("stylesheet", file, ` data-page="${file}"`));
    for (const file of this.boot) links.push(this.#link("modulepreload", file));
    return links.join("");
  }

  /** Links for the lazily loaded components and the islands that have been rendered since the last call. */
  lateLinks(): string {
    const { dynamicIds, preloads, mode } = this.#render;
    const { start } = this;
    if (!dynamicIds.size && !preloads && !start?.preloads.length && !start?.prefetches.length) return "";
    const written = this.#written ??= new Set(this.boot);
    const isNew = (file: string) => written.size < written.add(file).size;
    const { lazy } = this.#job.site.manifest;
    const scriptsOf = (ids: Iterable<string>) => [...ids].flatMap((id) => lazy[id]?.scripts ?? []);
    const name = (rel: string, files: string[]) =>
      files.filter((file) => isNew(file) && this.boot.length + ++this.#named <= MOST_SCRIPTS)
        .map((file) => this.#link(rel, file)).join("");
    const styles = [...dynamicIds].flatMap((id) => lazy[id]?.styles ?? []).filter(isNew);
    const sheets = styles.map((file) => this.#link("stylesheet", file, ' data-lazy=""')).join("");
    if (!start) return sheets + name("modulepreload", mode === "page" ? scriptsOf(dynamicIds) : [...preloads ?? []]);
    const ofRoot = start.data.scripts ? [] : scriptsOf(start.dynamicIds);
    return sheets + name("modulepreload", [...start.preloads, ...ofRoot]) + name("prefetch", start.prefetches);
  }

  /** The script that starts the page, unless it has been written. An `early` one runs while the document still loads. */
  bootScript(early: boolean): string {
    const { boot } = this;
    if (!boot.length || boot === this.#boot) return "";
    this.#boot = boot;
    const flags = (early ? ' async=""' : "") + (this.#render.hasIslands ? ' data-islands=""' : "");
    return `<script type="module" src="${this.#url(boot[0])}"${flags}${this.#identity()}${this.origin()}></script>`;
  }

  /** For a page with no script, in an app whose router may have made its history entry. */
  backScript(): string {
    const routed = this.#render.mode === "islands" && this.#job.site.manifest.boot.links.length > 0;
    return routed ? this.inlineScript(RELOAD_ON_POP, this.#identity()) : "";
  }

  /** For a sleeping page that loads no script. */
  routerScript(): string {
    const router = inlineRouter(this.#url(this.#job.site.manifest.boot.loader![0]));
    return this.inlineScript(this.start!.data.needs & IMAGES ? router + INLINE_IMAGES : router);
  }

  /** In development, the script that refreshes the page and shows its errors. */
  devScript(): string {
    const { dev } = this.#job.page.built;
    if (!dev) return "";
    const timings = this.#render.timings?.filter(Boolean).join(", ") ?? "";
    const facts = `data-dev="${escapeHtml(dev)}" data-timings="${escapeHtml(timings)}"`;
    return `<script type="module" src="${this.#url("dev/client.js")}" ${facts}${this.origin()}></script>`;
  }

  /** An inline script of ours. */
  inlineScript(code: string, attributes = ""): string {
    this.inline.push(code);
    return `<script${attributes}${this.nonceAttribute()}>${code}</script>`;
  }

  /** The nonce as an attribute, if there is one. */
  nonceAttribute(): string {
    return this.nonce ? ` nonce="${escapeHtml(this.nonce)}"` : "";
  }

  // Tells the router which build and page a fetched document is.
  #identity(): string {
    const { site, page } = this.#job;
    if (this.#render.mode !== "islands") return "";
    return ` data-build="${escapeHtml(site.manifest.buildId)}" data-route="${escapeHtml(page.route)}"`;
  }

  /** The nonce and `crossorigin`, as attributes. */
  origin(): string {
    return this.nonceAttribute() + (this.crossOrigin == null ? "" : ` crossorigin="${escapeHtml(this.crossOrigin)}"`);
  }

  #url(file: string): string {
    const { assetPrefix, deploymentId } = this.#job.site.manifest.settings;
    return `${assetPrefix}/_next/static/${file}${deploymentId ? `?dpl=${deploymentId}` : ""}`;
  }

  #link(rel: string, file: string, extra = ""): string {
    return `<link rel="${rel}" href="${this.#url(file)}"${extra}${this.origin()}/>`;
  }
}

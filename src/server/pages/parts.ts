/**
 * What follows the shell of a streamed page: late values, and parts with the tags that they bring.
 * @module
 */
import { applyPart, PART_END } from "../../shared/document/apply-part.ts";
import { escapeJson } from "../../shared/document/escape.ts";
import { checkProps, encodeProps } from "../../shared/props/codec.ts";
import { syncHead } from "../../shared/document/sync-head.ts";
import { deferred, type PartSink } from "../render/holes.ts";
import type { Render, Scope } from "../render/state.ts";
import { StreamWriter } from "./stream-writer.ts";
import { type AssetTags, headTags, styleTags } from "./tags.ts";

/** Writes the late parts of one page. */
export class Parts implements PartSink {
  readonly writer: StreamWriter = new StreamWriter();
  /** The late values that were known before the shell was written, and so go in it. */
  readonly values: string[] = [];
  readonly #shell = deferred();
  readonly #render: Render;
  readonly #scope: Scope;
  readonly #tags: AssetTags;
  /** How much of the render's state the visitor has been sent. Absent until the shell is written. */
  #sent: { head: number; styles: number; widgets: Set<string> } | undefined;
  #defined = false;

  constructor(scope: Scope, tags: AssetTags) {
    this.#render = scope.render;
    this.#scope = scope;
    this.#tags = tags;
  }

  /** Resolves when the shell has been written. */
  get shell(): Promise<void> {
    return this.#shell.promise;
  }

  /** Notes that the shell holds everything rendered so far. */
  shellWritten(): void {
    this.#sent = {
      head: this.#headSize(),
      styles: this.#render.styles.size,
      widgets: new Set(Object.keys(this.#render.widgets ?? {})),
    };
    this.#shell.resolve();
  }

  track(work: Promise<unknown>): void {
    this.writer.track(work);
  }

  /** Sends an encoded `LateValue`. */
  sendValue(encoded: string): void {
    if (!this.#sent) return void this.values.push(encoded);
    const code = `(self.__skerryValues??=[]).push(${escapeJson(JSON.stringify(encoded))})`;
    this.writer.write(this.#tags.inlineScript(code));
  }

  send(id: string, html: string): void {
    const render = this.#render;
    const sent = this.#sent!;
    for (const [key, value] of Object.entries(render.widgets ?? {})) {
      if (sent.widgets.size < sent.widgets.add(key).size) {
        this.sendValue(encodeProps(checkProps({ key: `w:${key}`, value })));
      }
    }
    // On a page that hydrates, the part's own `Head` sees to its tags.
    const changed = render.mode !== "page" && (this.#headSize() > sent.head || render.styles.size > sent.styles);
    const head = changed ? headTags(render, this.#scope) + styleTags(render) : undefined;
    const before = this.#tags.lateLinks() + (render.mode === "page" ? styleTags(render, sent.styles) : "");
    sent.head = this.#headSize();
    sent.styles = render.styles.size;
    this.write({ id, html, head, before: before + this.#tags.bootScript(true) });
  }

  /** Sends a part as it is. `before` goes ahead of it: a browser waits for a stylesheet there before it swaps. */
  write({ id, html, head, before }: { id: string; html: string; head?: string; before: string }): void {
    const define = this.#defined
      ? ""
      : `self.__skerryPart=()=>(${applyPart})(document.currentScript.previousElementSibling,${syncHead});`;
    this.#defined = true;
    const content = head === undefined ? `>${html}` : ` data-head=""><template>${head}</template>${html}`;
    this.writer.write(
      `${before}<template data-part="${id}"${content}</template>${
        this.#tags.inlineScript(`${define}__skerryPart()`)
      }${PART_END}`,
    );
  }

  #headSize(): number {
    return this.#render.head.length + this.#render.islandHead.length;
  }
}

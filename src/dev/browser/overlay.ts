/**
 * The dialog that shows errors, one at a time.
 * @module
 */
import type { Frame, ShownError } from "../protocol.ts";
import { createShadow, element } from "./shadow.ts";

const CSS = `
dialog.root {
  width: min(58rem, 100vw - 24px); max-width: none; max-height: 84vh; margin: 8vh auto auto; padding: 0; outline: 0;
  background: var(--paper); border: 1px solid var(--line); border-top: 3px solid var(--red); border-radius: 12px;
  box-shadow: 0 24px 64px #0005; overflow: auto; overscroll-behavior: contain;
}
dialog::backdrop { background: #0b111acc; backdrop-filter: blur(3px) }
.body { display: grid; grid-template-columns: minmax(0, 1fr); gap: 16px; padding: 18px 24px 24px }
.bar { display: flex; align-items: center; gap: 6px; color: var(--soft) }
.kind { margin-right: auto; padding: 2px 10px; border-radius: 99px; background: var(--red-wash); color: var(--red);
  font-size: 12.5px; font-weight: 600 }
.bar button { width: 30px; height: 30px; border-radius: 8px; font-size: 20px; line-height: 1 }
.bar button:hover { background: var(--well); color: var(--ink) }
.title { font-size: 19px; line-height: 1.35; font-weight: 650; overflow-wrap: anywhere }
.advice { margin-top: 6px; color: var(--soft); white-space: pre-wrap; overflow-wrap: anywhere }
.source { border: 1px solid var(--line); border-radius: 9px; overflow: hidden; font: 13px/1.7 var(--mono) }
.place { padding: 7px 14px; border-bottom: 1px solid var(--line); overflow-wrap: anywhere }
.lines { display: grid; padding: 8px 0; background: var(--well); overflow-x: auto; tab-size: 4 }
.row { padding: 0 14px; white-space: pre }
.gutter { color: var(--soft); user-select: none }
.here, .server { background: var(--red-wash) }
.browser { background: var(--green-wash) }
.here .gutter, .server .gutter, .mark .code, .key-server { color: var(--red); font-weight: 700 }
.browser .gutter, .key-browser { color: var(--green); font-weight: 700 }
.key-browser { margin-left: 16px }
.frame { display: flex; flex-wrap: wrap; gap: 0 12px; padding: 2px 0; font: 12.5px/1.6 var(--mono); overflow-wrap: anywhere }
.frame .file, summary, details .frame { color: var(--soft) }
summary { width: fit-content; padding: 4px 0; font-size: 13px; cursor: pointer }
@media (max-width: 600px) {
  dialog.root { margin-top: 12px; max-height: calc(100dvh - 24px) }
  .body { padding: 12px 14px 16px } .title { font-size: 17px } .source { font-size: 12px }
}`;

const KINDS: Record<ShownError["kind"], string> = {
  build: "Build error",
  server: "Server error",
  browser: "Browser error",
  hydration: "Hydration mismatch",
};

let dialog: HTMLDialogElement | undefined;

/** Makes `errors` the dialog's content. It opens if `open` says so, and closes when there are none. */
export function showOverlay(errors: ShownError[], open: boolean): void {
  if (!errors.length) {
    dialog?.close();
    return dialog?.replaceChildren();
  }
  if (!open && !dialog?.open) return;
  if (!dialog) {
    dialog = element("dialog", { className: "root", ariaLabel: "Errors", tabIndex: -1 });
    dialog.onclick = ({ target }) => target == dialog && dialog.close();
    createShadow("skerry-overlay", CSS).append(dialog);
  }
  draw(errors, 0);
  if (!dialog.open) dialog.showModal();
  dialog.focus();
}

function draw(errors: ShownError[], index: number): void {
  const error = errors[index];
  const [title, ...advice] = error.message.split("\n");
  const button = (ariaLabel: string, text: string, onclick: () => void) =>
    element("button", { type: "button", ariaLabel, title: ariaLabel, onclick }, text);
  const step = (by: number) => () => draw(errors, (index + by + errors.length) % errors.length);
  const pager = errors.length > 1
    ? [button("Previous error", "‹", step(-1)), `${index + 1} of ${errors.length}`, button("Next error", "›", step(1))]
    : [];
  const name = error.name && error.name != "Error" ? `${error.name}: ` : "";
  dialog!.replaceChildren(element(
    "div",
    "body",
    element(
      "div",
      "bar",
      element("span", "kind", KINDS[error.kind]),
      ...pager,
      button("Close", "×", () => dialog!.close()),
    ),
    element(
      "div",
      { role: "alert" },
      element("div", "title", name + (error.kind == "build" ? title.replace(/^[a-z](?=[a-z]* )/, capital) : title)),
      advice.length > 0 && element("div", "advice", advice.join("\n")),
    ),
    sourceOf(error),
    error.frames.length > 0 && stackOf(error.frames),
  ));
}

function capital(letter: string): string {
  return letter.toUpperCase();
}

function sourceOf({ kind, place, excerpt }: ShownError): HTMLElement | undefined {
  if (!place && !excerpt) return;
  const heading = kind == "hydration"
    ? [element("span", "key-server", "- Server"), element("span", "key-browser", "+ Browser")]
    : [place];
  const rows = excerpt?.split("\n").map((line) => {
    const [, gutter, code] = (kind == "hydration" ? /^(..)(.*)/ : /^([^|]*\|)?(.*)/).exec(line)!;
    const role = { ">": "here", "-": "server", "+": "browser" }[line[0]] ?? (/^\s+\|/.test(line) ? "mark" : "");
    return element("div", `row ${role}`, element("span", "gutter", gutter), element("span", "code", code));
  });
  return element("div", "source", element("div", "place", ...heading), rows && element("div", "lines", ...rows));
}

function stackOf(frames: Frame[]): HTMLElement {
  const rowOf = ({ name, file, line, column }: Frame) =>
    element(
      "div",
      "frame",
      element("span", "", name ?? "(anonymous)"),
      element("span", "file", `${file}:${line}:${column}`),
    );
  const others = frames.filter(({ own }) => !own);
  const label = `${others.length} ${others.length == 1 ? "frame" : "frames"} outside the app`;
  return element(
    "div",
    "",
    ...frames.filter(({ own }) => own).map(rowOf),
    others.length > 0 && element("details", "", element("summary", "", label), ...others.map(rowOf)),
  );
}

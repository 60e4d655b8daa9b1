/**
 * The badge in a corner of the page: whether it is being compiled, how it is rendered, and how its widgets did.
 * @module
 */
import type { Explanation } from "../../shared/document/explanation.ts";
import type { PageState } from "../protocol.ts";
import { post } from "./connection.ts";
import { createShadow, element } from "./shadow.ts";

/** What the indicator shows. */
export interface IndicatorState {
  /** Such as "bottom-left", or false for no indicator. */
  corner: string | false;
  status: "ready" | "compiling" | "offline";
  page?: PageState;
  /** The widgets' entries, as a `Server-Timing` header has them. */
  timings: string;
  errors: number;
  showErrors?(): void;
}

const CSS = `
.root { position: fixed; z-index: 2147483646; bottom: 12px; left: 12px; font-size: 12.5px }
.root.top { top: 12px; bottom: auto } .root.right { right: 12px; left: auto }
summary { display: flex; align-items: center; gap: 7px; height: 28px; padding: 0 11px 0 10px; border-radius: 14px;
  list-style: none; cursor: pointer; user-select: none; white-space: nowrap; font-weight: 550 }
summary::-webkit-details-marker { display: none }
summary, .panel { background: var(--paper); border: 1px solid var(--line); box-shadow: 0 2px 10px #0002 }
.dot { width: 8px; height: 8px; border-radius: 50%; background: var(--green) }
.compiling .dot { background: var(--amber); animation: pulse .6s infinite alternate }
.offline .dot { background: var(--soft) } .failing .dot { background: var(--red) } .failing summary { color: var(--red) }
@keyframes pulse { to { opacity: .3 } }
@media (prefers-reduced-motion) { .compiling .dot { animation: none } }
.panel { position: absolute; bottom: 36px; left: 0; width: min(20rem, 100vw - 24px); max-height: 70vh; padding: 4px 14px;
  border-radius: 12px; overflow: auto }
.top .panel { top: 36px; bottom: auto } .right .panel { right: 0; left: auto }
.group { padding: 9px 0 } .group + .group { border-top: 1px solid var(--line) }
.row { display: flex; justify-content: space-between; gap: 16px; width: 100%; padding: 1px 0 }
.value { font-weight: 550; text-align: right; overflow-wrap: anywhere; font-variant-numeric: tabular-nums }
.label, .note { color: var(--soft) } .note { margin-top: 2px; font-size: 12px; overflow-wrap: anywhere }
.part { margin-top: 6px } .part .label { color: inherit; overflow-wrap: anywhere } .part .value { white-space: nowrap }
.bad .value, button.row { color: var(--red); font-weight: 600 }`;

const KINDS: Record<PageState["kind"], [label: string, note: string]> = {
  static: ["Static", "Rendered once, by the build."],
  ssg: ["Static", "Prerendered with getStaticProps, which runs on every request in development."],
  ssr: ["Dynamic", "Rendered for each request, with getServerSideProps."],
  initial: ["Dynamic", "Rendered for each request, with getInitialProps."],
};
/** Most edits are on screen sooner, and should not make the badge flicker. */
const COMPILING_AFTER_MS = 150;

const state: IndicatorState = { corner: false, status: "ready", timings: "", errors: 0 };
let root: HTMLDetailsElement | undefined;
let asked: { page: PageState; url: string; answer?: Explanation | { error: string } } | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

/** Changes some of what is shown. */
export function updateIndicator(change: Partial<IndicatorState>): void {
  if (change.status) clearTimeout(timer);
  const apply = () => draw(Object.assign(state, change));
  if (change.status == "compiling") timer = setTimeout(apply, COMPILING_AFTER_MS);
  else apply();
}

function draw({ corner, status, page, timings, errors, showErrors }: IndicatorState): void {
  if (!corner) return;
  root ??= createShadow("skerry-indicator", CSS).appendChild(
    element(
      "details",
      { ontoggle: () => draw(state) },
      element("summary", { title: "Skerry" }),
      element("div", "panel"),
    ),
  );
  root.className = `root ${corner.replace("-", " ")} ${status} ${errors && status == "ready" ? "failing" : ""}`;
  const count = errors > 0 && `${errors} ${errors == 1 ? "error" : "errors"}`;
  const settled = count || (page ? `${KINDS[page.kind][0]} · ${page.mode}` : "Skerry");
  const [summary, panel] = root.children;
  summary.replaceChildren(
    element("span", "dot"),
    { compiling: "Compiling", offline: "Offline", ready: settled }[status],
  );

  const widgets = [...timings.matchAll(/([\w.-]+);dur=([\d.]+);desc="(\w*)"/g)].map(([, name, ms, outcome]) => {
    const failed = outcome == "error" || outcome == "timeout";
    return row(name, `${failed ? `${outcome}, ` : ""}${Math.round(Number(ms))} ms`, failed ? "bad" : "");
  });
  const groups = [
    count && [element("button", { className: "row", type: "button", onclick: showErrors }, `Show ${count}`)],
    page && [row("Route", page.route)],
    page && [row("Rendering", KINDS[page.kind][0]), element("div", "note", KINDS[page.kind][1])],
    page && !page.wakes && [row("Hydrate", page.mode), element("div", "note", `Because ${page.reason}.`)],
    page?.wakes && [row("Hydrate", "page, waking part by part"), ...wakingRows(page)],
    widgets.length > 0 && [row("Widgets", ""), ...widgets],
  ];
  panel.replaceChildren(...groups.flatMap((rows) => rows ? element("div", "group", ...rows) : []));
}

/** What a build says about the page. It is asked only while the panel is open. */
function wakingRows(page: PageState): HTMLElement[] {
  const url = location.pathname + location.search;
  if (root!.open && (asked?.page != page || asked.url != url)) {
    const mine: typeof asked = asked = { page, url };
    post<Explanation>("explain", { url }).catch((error) => ({ error: `${error}` })).then((answer) => {
      mine.answer = answer;
      draw(state);
    });
  }
  const answer = asked?.page == page ? asked.answer : undefined;
  const intro = "Here all of it hydrates. In a build, each part wakes when it has to.";
  if (!answer) return [element("div", "note", `${intro} Making one to find out...`)];
  if ("error" in answer) return [element("div", "note", `${intro} The build failed: ${answer.error}`)];
  return [
    element("div", "note", answer.parts.length ? intro : `A build hydrates all of it too, because ${answer.reason}.`),
    row("JavaScript at load", answer.atLoad),
    row("JavaScript at rest", answer.atRest),
    ...answer.parts.map(({ name, size, when, why }) =>
      element(
        "div",
        "part",
        row(name, size),
        element("div", "note", `${when[0].toUpperCase()}${when.slice(1)}: ${why}.`),
      )
    ),
  ];
}

function row(label: string, value: string, role = ""): HTMLElement {
  return element(
    "div",
    `row ${role}`,
    element("span", value ? "label" : "value", label),
    element("span", "value", value),
  );
}

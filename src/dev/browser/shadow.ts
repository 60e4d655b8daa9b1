/**
 * Where the overlay and the indicator are drawn: in a shadow root outside the body, with constructed styles. So the
 * app's CSS and ours never meet, and no Content-Security-Policy is in the way.
 * @module
 */

const BASE = `
:host { all: initial !important }
* { box-sizing: border-box; margin: 0 }
.root {
  --paper: #fff; --well: #f5f6f8; --ink: #16202b; --soft: #5b6775; --line: #dde2e8;
  --red: #c4282f; --red-wash: #fdeced; --green: #17794a; --green-wash: #e5f6ec; --amber: #c27803;
  --mono: ui-monospace, "SF Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace;
  color-scheme: light dark; direction: ltr; color: var(--ink);
  font: 14px/1.5 system-ui, -apple-system, "Segoe UI", sans-serif;
}
@media (prefers-color-scheme: dark) {
  .root {
    --paper: #171c23; --well: #0f1318; --ink: #e8edf2; --soft: #98a4b3; --line: #2c3540;
    --red: #ff8a8f; --red-wash: #3a1c20; --green: #5fd49a; --green-wash: #143224; --amber: #f2b544;
  }
}
@media print { .root { display: none } }
button { font: inherit; color: inherit; background: none; border: 0; padding: 0; cursor: pointer }
:focus-visible { outline: 2px solid #2f81f7; outline-offset: 2px }
`;

type Child = Node | string | false | undefined;

/** Adds an element to the document, and returns its shadow root. */
export function createShadow(tag: string, css: string): ShadowRoot {
  const shadow = document.documentElement.appendChild(document.createElement(tag)).attachShadow({ mode: "open" });
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(BASE + css);
  shadow.adoptedStyleSheets = [sheet];
  return shadow;
}

/** Makes an element. Strings become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: string | Partial<HTMLElementTagNameMap[Tag]>,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  Object.assign(made, typeof properties == "string" ? { className: properties } : properties);
  made.append(...children.filter((child): child is Node | string => !!child));
  return made;
}

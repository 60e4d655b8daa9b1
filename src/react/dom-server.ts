/**
 * What `react-dom/server` resolves to in a browser: a render that is written out and never committed. On the server it
 * is the server's own renderer.
 * @module
 */
import { attributeName, attributeText, NO_ATTRIBUTE, styleText, VOID_TAGS } from "../shared/document/dom-names.ts";
import { escapeHtml, escapeRawText } from "../shared/document/escape.ts";
import { htmlOf, textOfTag } from "./host/content.ts";
import { draftOf } from "./reconciler/children.ts";
import { type Draft, type Failure, type Props, URGENT } from "./reconciler/fiber.ts";
import { visit } from "./reconciler/render.ts";
import { createTree, scopeFor } from "./reconciler/roots.ts";

function attributes(tag: string, props: Props): string {
  return Object.entries(props).map(([name, value]) => {
    if (NO_ATTRIBUTE.test(name) || /^on./i.test(name)) return "";
    const isStyle = name == "style" && value && typeof value == "object";
    const text = isStyle ? styleText(value) || undefined : attributeText(tag, name, value);
    return text === undefined ? "" : ` ${attributeName(name)}="${escapeHtml(text)}"`;
  }).join("");
}

function write(
  { fiber: { type, isWaiting }, props, children = [] }: Draft,
  marks: boolean,
  selected?: unknown,
): string {
  if (!type) return escapeHtml(props.text);
  const value = props.value ?? props.defaultValue;
  const inner = children.map((child) => write(child, marks, type == "select" ? value : selected)).join("");
  if (typeof type != "string") return marks && isWaiting !== undefined ? `<!--$s-->${inner}<!--/$s-->` : inner;
  const own = { ...props };
  if (type == "input") Object.assign(own, { value, checked: props.checked ?? props.defaultChecked });
  if (type == "select" || type == "textarea") own.value = undefined;
  if (type == "option" && selected != null) {
    own.selected = [selected].flat().map(String).includes(`${value ?? props.children}`);
  }
  const start = `<${type}${attributes(type, own)}`;
  if (VOID_TAGS.includes(type)) return `${start}/>`;
  const text = type == "textarea" ? `${value ?? props.children ?? ""}` : textOfTag(type, props);
  const escaped = text && (type == "style" || type == "script" ? escapeRawText(type, text) : escapeHtml(text));
  return `${start}>${htmlOf(props) ?? escaped ?? inner}</${type}>`;
}

function draftFor(element: unknown): Draft {
  const { top } = createTree(document.createElement("div"), true);
  Object.assign(top, { type: () => element, catches: false, descend: undefined });
  const draft = { ...draftOf(top), props: {} };
  const scope = { ...scopeFor(URGENT), isStatic: true };
  try {
    visit(draft, scope);
  } catch (failure) {
    throw (failure as Failure).error;
  }
  if (scope.blockers.length) throw Error("A component suspended in renderToString.\nPut a Suspense around it.");
  return draft;
}

/** The HTML of an element, which can be hydrated. No effect runs. */
export function renderToString(element: unknown): string {
  return write(draftFor(element), true);
}

/** The same, with no comments around each `Suspense`. */
export function renderToStaticMarkup(element: unknown): string {
  return write(draftFor(element), false);
}

export default { renderToString, renderToStaticMarkup };

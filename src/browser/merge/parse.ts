/**
 * Parses a fetched page. HTML that an element was given as text is parsed inside that element, as React would have it,
 * so that a stray closing tag in it ends nothing else.
 * @module
 */
import { APP_END, RAW, RAW_END } from "../../shared/document/places.ts";

const RAW_HTML = new RegExp(`<!--${RAW}-->[^]*?<!--${RAW_END}-->`, "g");
const SET_ASIDE = "raw ";

function commentsIn(top: Node): Comment[] {
  return [...(top instanceof HTMLTemplateElement ? top.content : top).childNodes].flatMap((node) =>
    node instanceof Comment ? [node] : commentsIn(node)
  );
}

/** The page as a document that is not shown. */
export function parsePage(html: string): Document {
  const pieces: string[] = [];
  const outline = html.replace(RAW_HTML, (piece) => `<!--${SET_ASIDE}${pieces.push(piece) - 1}-->`);
  const page = new DOMParser().parseFromString(outline, "text/html");
  for (const { data, parentElement } of pieces.length ? commentsIn(page.body) : []) {
    const piece = data.startsWith(SET_ASIDE) && pieces[Number(data.slice(SET_ASIDE.length))];
    if (piece && parentElement) parentElement.innerHTML = piece;
  }
  return page;
}

/** Removes what a stray closing tag in the document's first page has pushed out of the root. */
export function removeEscaped(root: Element): void {
  const isEnd = (node: Node) => node instanceof Comment && node.data == APP_END;
  const end = [...root.childNodes].some(isEnd) ? undefined : commentsIn(document.body).find(isEnd);
  if (!end || root.contains(end)) return;
  const range = new Range();
  range.setStartAfter(root);
  range.setEndAfter(end);
  range.deleteContents();
}

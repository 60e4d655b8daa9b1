/**
 * The `_error` of an app that has none. It is a function, so that an app with no class loads no support for them.
 * @module
 */
import { type ComponentChildren, h } from "preact";
import Head from "../head.ts";
import type { NextPageContext } from "../types.ts";

/** The props of the error page. There is no status for an error that happened in the browser. */
export interface ErrorProps {
  statusCode?: number;
  title?: string;
  withDarkMode?: boolean;
}

const TITLES: Record<number, string> = {
  400: "Bad Request",
  404: "This page could not be found",
  405: "Method Not Allowed",
  500: "Internal Server Error",
};
const CRASHED = "Application error: a client-side exception has occurred";
const FRAME = "min-height:90vh;display:grid;place-content:center;gap:.75rem;padding:0 1.5rem;text-align:center;" +
  "font-family:system-ui,sans-serif";
const DARK = "@media(prefers-color-scheme:dark){body{color:#e8ecef;background:#12171c}}";

/** The props for a request. */
export function statusOf({ res, err }: NextPageContext): ErrorProps {
  return { statusCode: res?.statusCode ?? (err ? err.statusCode : 404) };
}

/** Shows a status and a sentence. */
export default function BuiltInError(props: ErrorProps): ComponentChildren {
  const { statusCode, withDarkMode = true } = props;
  const title = props.title ??
    (statusCode ? TITLES[statusCode] ?? "An unexpected error has occurred" : undefined);
  return h(
    "div",
    { style: FRAME },
    h(Head, null, h("title", null, statusCode ? `${statusCode}: ${title}` : CRASHED)),
    withDarkMode && h("style", null, DARK),
    statusCode && h("h1", { style: "margin:0;font-size:4rem;font-weight:650;letter-spacing:-.04em" }, statusCode),
    h(
      "h2",
      { style: "margin:0;font-size:1.1rem;font-weight:400;opacity:.7" },
      `${title ?? `${CRASHED} (see the browser console for more information)`}.`,
    ),
  );
}
Object.assign(BuiltInError, { getInitialProps: statusOf, origGetInitialProps: statusOf });

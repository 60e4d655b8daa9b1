/**
 * The 404 page of an app that has neither that nor an `_error`.
 * @module
 */
import { type ComponentChildren, h } from "preact";
import ErrorPage from "./error.ts";

/** Shows the built-in error page. */
export default function Status404(): ComponentChildren {
  return h(ErrorPage, { statusCode: 404 });
}

/**
 * `next/error`: the page that is shown when the app has no error page of its own.
 * @module
 */
import { Component, type ComponentChildren } from "preact";
import showError, { type ErrorProps, statusOf } from "./defaults/error.ts";
import type { NextPageContext } from "./types.ts";

export type { ErrorProps };

/** Shows a status and a sentence. */
export default class ErrorPage<P = object> extends Component<P & ErrorProps> {
  declare static getInitialProps: (context: NextPageContext) => ErrorProps | Promise<ErrorProps>;

  override render(): ComponentChildren {
    return showError(this.props);
  }
}
// Class fields are newer than our browsers, and the helper that replaces them would be a chunk on every page.
Object.assign(ErrorPage, { getInitialProps: statusOf, origGetInitialProps: statusOf });

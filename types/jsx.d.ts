// What Skerry adds to JSX.
import type { ReactElement } from "react";
import type {} from "@preact/signals-core";

declare module "react" {
  interface Attributes {
    /** When an island wakes: "load", "idle", "visible" or a media query. */
    client?: string;
  }

  // A declaration merges only with the same type parameters.
  interface StyleHTMLAttributes<T> extends HTMLAttributes<T> {
    jsx?: boolean;
    global?: boolean;
  }
}

// A signal may stand as a child, where it keeps its text up to date.
declare module "@preact/signals-core" {
  interface Signal extends ReactElement {}
  interface ReadonlySignal extends ReactElement {}
}

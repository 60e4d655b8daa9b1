/**
 * Props that are promises: the page gets promises of ours, which hide errors and cannot hang.
 * @module
 */
import { unlessAborted } from "../../shared/deadline.ts";
import type { LateValue } from "../../shared/document/page-data.ts";
import { encodeProps } from "../../shared/props/codec.ts";
import { hiddenError } from "../render/boundaries.ts";
import type { Render } from "../render/state.ts";
import { type PageResult, sendable } from "./data.ts";
import type { Job } from "./job.ts";

/** One promise prop. */
export interface LateProp {
  key: string;
  /** What the page reads with `use`. */
  promise: Promise<unknown>;
  /** Resolves, whatever happens, to the encoded `LateValue`. */
  encoded: Promise<string>;
}

/** Follows each promise prop until it settles or the render ends. */
export function trackProps(promises: NonNullable<PageResult["promises"]>, job: Job, render: Render): LateProp[] {
  return Object.entries(promises).map(([key, given]) => {
    const checked = unlessAborted(given, render.signal).then((value) => sendable({ [key]: value }, job)).catch(
      (error) => {
        throw hiddenError(error, render.subject);
      },
    );
    const promise = checked.then(({ value }) => value[key]);
    promise.catch(() => {});
    const encoded = checked.then(
      ({ value, rich }) => encodeProps({ value: { key, value: value[key] } satisfies LateValue, rich }),
      (error) => JSON.stringify({ key, error: error.message } satisfies LateValue),
    );
    return { key, promise, encoded };
  });
}

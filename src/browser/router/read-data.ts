/**
 * Reads a `/_next/data/` response.
 * @module
 */
import type { DataResponse } from "../../shared/document/page-data.ts";
import { decodeProps } from "../props.ts";

/** Returns the decoded body, with `notFound` for a 404 of the app's. Throws when the answer is not data. */
export async function readData(response: Response): Promise<DataResponse> {
  // Two deployments may have one build id, and another's data may not fit this code.
  if (
    __SKERRY__.deploymentId &&
    (response.headers.get("x-nextjs-deployment-id") ?? __SKERRY__.deploymentId) != __SKERRY__.deploymentId
  ) {
    throw Error("Failed to load static props");
  }
  if (response.headers.has("x-skerry-stream")) {
    return (await import("../page/late-values.ts")).readStreamedData(response);
  }
  const data = await decodeProps(await response.json().catch((error) => response.ok ? Promise.reject(error) : {}));
  // Error trackers are told to ignore this sentence of Next's.
  if (!response.ok && !(response.status == 404 && data.notFound)) throw Error("Failed to load static props");
  return data;
}

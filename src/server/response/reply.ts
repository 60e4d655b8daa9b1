/**
 * What an answer consists of, before `respond` makes a response of it.
 * @module
 */

/** What to answer with. */
export interface Reply {
  status: number;
  /** The words after the status, where they are not the usual ones. Only HTTP/1 on Node can carry them. */
  statusText?: string;
  /** With names in lower case. Headers from the config, from middleware and on `res` win over these. */
  headers: Record<string, string>;
  body: string | Uint8Array | ReadableStream | null;
  /** The same bytes as a stream in `body`, in a form that the runtime sends by itself. */
  blob?: Blob;
  /** A strong ETag in its quotes, or true for a hash of the body unless `generateEtags` is off. */
  etag?: true | string;
  /** An object that lives as long as the body, on which its compressed forms are kept. */
  encoded?: object;
  /** The body is for this visitor only, so nothing overrides its `cache-control`. */
  personal?: boolean;
  /** The names in `headers` that nothing overrides. */
  fixed?: string[];
  /** The app or another server made the response, and its dates are not ours to compare. */
  relayed?: boolean;
  /** `Set-Cookie` lines, which cannot share one header. */
  cookies?: string[];
}

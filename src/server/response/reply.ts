/**
 * What an answer consists of, before `respond` makes a response of it.
 * @module
 */

/** What to answer with. */
export interface Reply {
  status: number;
  /** With names in lower case. Headers from the config, from middleware and on `res` win over these. */
  headers: Record<string, string>;
  body: string | Uint8Array | ReadableStream | null;
  /** A quoted ETag, or true for a hash of the body unless `generateEtags` is off. */
  etag?: true | string;
  /** An object that lives as long as the body, on which its compressed forms are kept. */
  encoded?: object;
  /** The body is for this visitor only, so nothing overrides its `cache-control`. */
  personal?: boolean;
  /** `Set-Cookie` lines, which cannot share one header. */
  cookies?: string[];
}

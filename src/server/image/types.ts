/**
 * What the image endpoint and the host's optimiser hand each other.
 * @module
 */
import type { ImageFormat, ImageSettings } from "../../shared/config/images.ts";

/** An image's bytes, with the type that they show themselves to be. */
export interface Picture {
  bytes: Uint8Array;
  type: string;
  /** For how many seconds it may be kept. */
  maxAge: number;
}

/** Sends one GET and follows no redirect. Unless `allowPrivate`, it refuses to connect to a private address. */
export type Download = (url: URL, options: { signal: AbortSignal; allowPrivate: boolean }) => Promise<Response>;

/** One image to make. */
export interface ImageJob {
  /** Tells this original from all others. */
  source: string;
  width: number;
  quality: number;
  /** The best format that the browser accepts, if any is better than the original's. */
  format: ImageFormat | undefined;
  settings: ImageSettings;
  /** Gets the original. */
  load(download: Download): Promise<Picture>;
}

/** Resizes and converts an image, or takes the result from its cache. */
export type ImageOptimiser = (job: ImageJob) => Promise<Picture & { cache: "HIT" | "STALE" | "MISS" }>;

/** What the visitor reads. People search for these words, which are those of Next.js. */
export const REFUSED = {
  invalid: '"url" parameter is invalid',
  notAllowed: '"url" parameter is not allowed',
  upstream: '"url" parameter is valid but upstream response is invalid',
  type: '"url" parameter is valid but image type is not allowed',
  noImage: "The requested resource isn't a valid image.",
  failed: "Unable to optimize image and unable to fallback to upstream image",
};

/** A reason not to serve an image. The message gives the cause and the setting that bears on it. */
export class ImageRefusal extends Error {
  /** The body of the response. */
  readonly words: string;
  readonly status: number;

  constructor(reason: string, words: string, status = 400) {
    super(reason);
    this.words = words;
    this.status = status;
  }
}

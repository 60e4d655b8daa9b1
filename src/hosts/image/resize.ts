/**
 * Resizes and converts one image with sharp.
 * @module
 */
import type sharpModule from "sharp";
import { type ImageJob, ImageRefusal, type Picture, REFUSED } from "../../server/image/types.ts";

/** The `sharp` package. */
export type Sharp = typeof sharpModule;

/** Enough for a photo from a 100-megapixel camera. */
const MAX_PIXELS = 120_000_000;
const TIMEOUT_SECONDS = 15;

/** Never enlarges. An animation, a vector image and a format that sharp lacks come back as they are. */
export async function resize(sharp: Sharp, original: Picture, { width, quality, format }: ImageJob): Promise<Picture> {
  const { bytes, type } = original;
  if (!/\/(jpeg|png|gif|webp|avif|tiff)$/.test(type) || isAnimatedPng(bytes)) return original;
  try {
    const image = sharp(bytes, { limitInputPixels: MAX_PIXELS, failOn: "none" });
    const { pages = 1, hasAlpha } = await image.metadata();
    if (pages > 1 && type !== "image/tiff") return original;
    const target = format ?? (/\/(png|gif|tiff)$/.test(type) ? type : hasAlpha ? "image/png" : "image/jpeg");
    image.timeout({ seconds: TIMEOUT_SECONDS }).rotate().resize(width, undefined, { withoutEnlargement: true });
    // AVIF looks as good as the others at a much lower number.
    if (target === "image/avif") image.avif({ quality: Math.max(Math.round(quality * 0.7), 1), effort: 3 });
    else if (target === "image/webp") image.webp({ quality });
    else if (target === "image/png") image.png({ quality });
    else if (target === "image/jpeg") image.jpeg({ quality, mozjpeg: true });
    return { ...original, bytes: await image.toBuffer(), type: target };
  } catch (error) {
    const { message } = error as Error;
    if (/pixel limit/.test(message)) {
      throw new ImageRefusal(`The image has more than ${MAX_PIXELS} pixels.`, REFUSED.failed);
    }
    // Such as a strip that is too long for WebP, which a browser shows all the same.
    if (/too large for/.test(message)) return original;
    throw new ImageRefusal(`The image cannot be read: ${message.split("\n")[0]}`, REFUSED.failed);
  }
}

// sharp sees only the first frame of one.
function isAnimatedPng(bytes: Uint8Array): boolean {
  const start = Buffer.from(bytes.subarray(0, 4096)).toString("latin1");
  return start.startsWith("\x89PNG") && start.split("IDAT")[0].includes("acTL");
}

/**
 * Measures an imported image and makes its blur placeholder.
 * @module
 */
import { Problem } from "../base/problem.ts";
import type { Project } from "../project/project.ts";
import { nextSays } from "../../shared/next-words.ts";

/** What an image's import gives besides its URL. */
export interface ImageFacts {
  width?: number;
  height?: number;
  blurDataURL?: string;
  blurWidth?: number;
  blurHeight?: number;
}

const BLUR_SIZE = 8;

/** The size is that on screen: a photo's orientation tag is applied. */
export async function describeImage(project: Project, file: string, bytes: Uint8Array): Promise<ImageFacts> {
  const { imageSize } = await import("image-size");
  let header;
  try {
    header = imageSize(bytes);
  } catch {
    // A sprite or an icon may well have no size of its own.
    if (/\.svg$/i.test(file)) return {};
    throw new Problem(
      "this is not an image, or it is damaged.\nIf it is a Git LFS pointer, fetch the real file with: git lfs pull" +
        nextSays(
          `Image import "${
            project.nameOf(file)
          }" is not a valid image file. The image may be corrupted or an unsupported format.`,
        ),
      { file: project.nameOf(file) },
    );
  }
  const { width, height, orientation = 1, type = "" } = header;
  const size = orientation >= 5 ? { width: height, height: width } : { width, height };
  return /^(png|jpg|webp|avif|heif)$/.test(type) ? { ...size, ...await blurOf(project, file, bytes) } : size;
}

async function blurOf(project: Project, file: string, bytes: Uint8Array): Promise<ImageFacts | undefined> {
  const sharp = await import("sharp").then((module) => module.default, () => undefined);
  if (!sharp) return void project.warn("Images have no blur placeholders, since sharp is missing: npm install sharp");
  try {
    const { data, info } = await sharp(bytes).rotate().resize(BLUR_SIZE, BLUR_SIZE, { fit: "inside" })
      .webp({ quality: 70 }).toBuffer({ resolveWithObject: true });
    const blurDataURL = `data:image/webp;base64,${data.toString("base64")}`;
    return { blurDataURL, blurWidth: info.width, blurHeight: info.height };
  } catch (error) {
    project.warn(`${project.nameOf(file)} has no blur placeholder: ${(error as Error).message.split("\n")[0]}`);
  }
}

/**
 * Compares screenshots, and passes over what differs between two loads of the reference.
 * @module
 */
import { Buffer } from "node:buffer";
import pixelmatch from "pixelmatch";
import { PNG } from "pngjs";
import type { Box } from "./in-page.ts";

/** How far apart two colours may be, from 0 to 1. Two encoders make different pixels of one photograph. */
const TOLERANCE = { page: 0.02, picture: 0.2 };
/** Fewer pixels than this are not seen. */
const FEWEST_PIXELS = 12;
/** Noise and differences are both drawn as squares of this size. */
const CELL = 16;

/** The screenshots, and what is known of their content. */
export interface Pictures {
  reference: Uint8Array;
  ours: Uint8Array;
  repeats: Uint8Array[];
  /** Where the reference has images and canvases. */
  images: Box[];
  /** What is left out. */
  masked: Box[];
}

/** How two screenshots differ. */
export interface PixelChanges {
  count: number;
  /** The reference's and ours. */
  heights: [number, number];
  /** Where, in rows of cells. */
  boxes: Box[];
}

/** Gives nothing if they look the same. */
export function changedPixels({ reference, ours, repeats, images, masked }: Pictures): PixelChanges | undefined {
  if ([reference, ...repeats].some((other) => !Buffer.compare(other, ours))) return;
  const [first, own, ...others] = [reference, ours, ...repeats].map((bytes) => PNG.sync.read(Buffer.from(bytes)));
  const { width } = first;
  const height = Math.min(...[first, own, ...others].map((picture) => picture.height));
  const mask = new Uint8Array(width * height);

  function fill(target: Uint8Array, box: Box): void {
    const [left, right] = [Math.max(0, Math.floor(box.x)), Math.min(width, Math.ceil(box.x + box.width))];
    for (let y = Math.max(0, Math.floor(box.y)); y < Math.min(height, box.y + box.height) && left < right; y++) {
      target.fill(1, y * width + left, y * width + right);
    }
  }
  function match(other: PNG, threshold: number, ignoreMask: Uint8Array): { count: number; cells: Box[] } {
    const drawn = new Uint8Array(width * height * 4);
    const [a, b] = [first, other].map(({ data }) => data.subarray(0, drawn.length));
    const count = pixelmatch(a, b, drawn, width, height, { threshold, ignoreMask, diffMask: true });
    return { count, cells: count ? cellsOf(drawn, width) : [] };
  }

  for (const box of masked) fill(mask, box);
  for (const cell of others.flatMap((other) => match(other, TOLERANCE.page, mask).cells)) {
    fill(mask, { x: cell.x - CELL, y: cell.y - CELL, width: cell.width + 2 * CELL, height: 3 * CELL });
    // A chart of random numbers differs somewhere else each time.
    for (const image of images) if (overlap(image, cell)) fill(mask, image);
  }
  const withoutImages = mask.slice();
  for (const image of images) fill(withoutImages, image);
  const found = [
    match(own, TOLERANCE.page, withoutImages),
    ...images.length ? [match(own, TOLERANCE.picture, mask)] : [],
  ];
  const count = Math.max(...found.map(({ count }) => count));
  const isTaller = own.height !== first.height && others.every((other) => other.height === first.height);
  if (count < FEWEST_PIXELS && !isTaller) return;
  const rest = { x: 0, y: height, width, height: Math.abs(own.height - first.height) };
  const boxes = [...found.flatMap(({ cells }) => cells), ...isTaller ? [rest] : []];
  return { count, heights: [first.height, own.height], boxes };
}

/** The cells that have a pixel drawn in them. Neighbours in a row are joined. */
function cellsOf(drawn: Uint8Array, width: number): Box[] {
  const columns = Math.ceil(width / CELL);
  const marked = new Set<number>();
  for (let pixel = 0; pixel * 4 < drawn.length; pixel++) {
    if (drawn[pixel * 4 + 3]) marked.add(Math.floor(pixel / width / CELL) * columns + Math.floor(pixel % width / CELL));
  }
  const boxes: Box[] = [];
  for (const cell of [...marked].sort((a, b) => a - b)) {
    if (cell % columns && marked.has(cell - 1)) boxes.at(-1)!.width += CELL;
    else boxes.push({ x: cell % columns * CELL, y: Math.floor(cell / columns) * CELL, width: CELL, height: CELL });
  }
  return boxes;
}

function overlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/**
 * Divides a rectangle into tiles that are as near to square as their areas allow.
 * @module
 */

/** A rectangle. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** One tile for each size, in their order. The sizes have to be positive, and the largest first. */
export function squarify(sizes: number[], box: Box): Box[] {
  const scale = box.width * box.height / sizes.reduce((sum, size) => sum + size, 0);
  const areas = sizes.map((size) => size * scale);
  const tiles: Box[] = [];
  let { x, y, width, height } = box;
  for (let start = 0; start < areas.length;) {
    const side = Math.min(width, height);
    const worstRatio = (sum: number, last: number) =>
      Math.max(side ** 2 * areas[start] / sum ** 2, sum ** 2 / (side ** 2 * areas[last]));
    let end = start + 1;
    let sum = areas[start];
    while (end < areas.length && worstRatio(sum + areas[end], end) <= worstRatio(sum, end - 1)) sum += areas[end++];

    // The row lies along the shorter side of what is left.
    const depth = sum / side;
    const isColumn = width >= height;
    let offset = 0;
    for (; start < end; start++) {
      const length = areas[start] / depth;
      tiles.push(
        isColumn
          ? { x, y: y + offset, width: depth, height: length }
          : { x: x + offset, y, width: length, height: depth },
      );
      offset += length;
    }
    if (isColumn) [x, width] = [x + depth, width - depth];
    else [y, height] = [y + depth, height - depth];
  }
  return tiles;
}

/**
 * Reads a streamed response piece by piece.
 * @module
 */

/** Yields each piece that ends in `end`, however the network cut the bytes. */
export async function* readPieces(response: Response, end: string): AsyncGenerator<string, void> {
  const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let chunk; !(chunk = await reader.read()).done;) {
    const pieces = (rest + chunk.value).split(end);
    rest = pieces.pop()!;
    yield* pieces;
  }
}

/**
 * Takes the place of `server/cache/revalidate.ts` in development.
 * @module
 */

/** No page is kept, so every page is fresh already. */
export function revalidatePath(): Promise<void> {
  return Promise.resolve();
}

/**
 * Takes the place of `server/cache/revalidate.ts` in development.
 * @module
 */

/** No page is kept, so every page is fresh already. */
export function revalidatePath(): Promise<void> {
  return Promise.resolve();
}

/** Nor is there anything for a route handler to renew. */
export function revalidateIfStatic(): Promise<void> {
  return Promise.resolve();
}

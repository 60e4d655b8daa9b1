/**
 * Stands in for `next/headers` and `next/cache` inside packages that serve both routers. They import these, but call
 * them only for the App Router.
 * @module
 */

function unavailable(): never {
  throw new Error(
    "A package called next/headers or next/cache, which belong to the App Router.\nUse its API for pages.",
  );
}

export {
  unavailable as cookies,
  unavailable as draftMode,
  unavailable as headers,
  unavailable as revalidatePath,
  unavailable as revalidateTag,
  unavailable as unstable_cache,
  unavailable as unstable_noStore,
};

/**
 * An island's prop that was a promise travels as its value, and is a promise again when the island gets it.
 * @module
 */

/** The props, with each named one in a promise that `use` can read without suspending. */
export function withPromises(props: Record<string, unknown>, keys: string[] = []): Record<string, unknown> {
  const all = { ...props };
  for (const key of keys) all[key] = Object.assign(Promise.resolve(all[key]), { status: "fulfilled", value: all[key] });
  return all;
}

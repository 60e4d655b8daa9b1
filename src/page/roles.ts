/**
 * Marks on the components that the server's renderer treats in a way of their own.
 * @module
 */

/** What is special about a component. */
export type Role = "suspense" | "lazy" | "link" | "widget" | "slot" | "markup";

/** Where the browser finds an island. */
export interface IslandName {
  file: string;
  name: string;
  /** The function that was marked. A wrapper that copies statics gets the mark too, and is no island. */
  of: unknown;
}

/** The marks that a component may carry. */
export interface Marks {
  role?: Role;
  island?: IslandName;
  /** Of a `lazy` component, the id of its `import()`. */
  importId?: string;
}

/** Gives a component a role. The mark is hidden, so that wrappers which copy statics leave it behind. */
export function withRole<T extends object>(component: T, role: Role): T {
  return Object.defineProperty(component, "role", { value: role });
}

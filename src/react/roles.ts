/**
 * Marks on the components that the server's renderer treats in a way of their own.
 * @module
 */

/** What is special about a component. */
export type Role = "suspense" | "lazy" | "link" | "widget" | "slot" | "markup" | "boundary";

/** Where the browser finds an island. */
export interface IslandName {
  file: string;
  name: string;
  /** The function that was marked. A wrapper that copies statics gets the mark too, and is no island. */
  of: unknown;
}

/** The marks that a component may carry. */
export interface Marks {
  /** `of` is the function that was marked. A wrapper that copies statics gets the mark too, but not the role. */
  role?: { name: Role; of: unknown };
  island?: IslandName;
  /** Of a `lazy` component, the id of its `import()`. */
  importId?: string;
  /** Of the stand-in for a component that may sleep. */
  boundaryId?: string;
}

/** Gives a component a role. */
export function withRole<T extends object>(component: T, name: Role): T {
  return Object.assign(component, { role: { name, of: component } });
}

/** A component's own role. */
export function roleOf(component: Marks): Role | undefined {
  const { role } = component;
  return role !== undefined && role.of === component ? role.name : undefined;
}

/**
 * The widgets that products' regions name. The compiler replaces this module with one that lists the app's.
 * @module
 */
import type { ComponentType } from "preact";

/** By name. Each loads its code when it first renders. */
export const pool: Record<string, ComponentType<Record<string, unknown>>> = {};

/**
 * What a module that has only types, or is only a marker, resolves to.
 * @module
 */
export {};

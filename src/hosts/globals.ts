/**
 * What Next.js puts in the global scope of every server. Edge code counts on it, and so do route handlers here.
 * @module
 */
import { AsyncLocalStorage } from "node:async_hooks";

Object.assign(globalThis, { AsyncLocalStorage });

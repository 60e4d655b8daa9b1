/**
 * Checks and encodes the props that travel to a browser. Plain JSON takes a short path; anything richer goes through
 * devalue, and `browser/props.ts` reads both.
 * @module
 */
import { stringify } from "devalue";

/** How deeply props may nest. */
export const MAX_PROPS_DEPTH = 200;

/** How long the encoded props of a page may be, in characters. */
export const MAX_PROPS_SIZE = 32 * 2 ** 20;

/** Props that are known to be sendable. */
export interface CheckedProps<T> {
  /** What the browser will see, so the server must render with it too. */
  value: T;
  /** Whether JSON alone can't carry it. */
  rich: boolean;
  /** The first instance of a class, which has been turned into plain data. */
  instance?: { path: string; name: string };
}

/** A value that can't be sent. Callers know whose prop it is, and say so. */
export class UnsendableProp extends TypeError {
  readonly path: string;
  /** Completes "because it is ...". */
  readonly what: string;

  constructor(path: string, what: string) {
    super(`Cannot send "${path}", because it is ${what}.`);
    this.path = path;
    this.what = what;
  }
}

/** Gives a stand-in for a value that the caller sends in its own way, or undefined. */
export type Replacer = (value: object) => unknown;

/** Returns the props as they will arrive, or throws `UnsendableProp`. The given object is never changed. */
export function checkProps<T extends object>(props: T, replace?: Replacer): CheckedProps<T> {
  return isJson(props, new Set(), 0) ? { value: props, rich: false } : copyProps(props, replace);
}

/** As `checkProps`, but the result is always a copy. */
export function copyProps<T extends object>(props: T, replace?: Replacer): CheckedProps<T> {
  const walk: Walk = { copies: new Map(), rich: false, replace };
  return { value: copy(props, "", 0, walk) as T, rich: walk.rich, ...walk.instance && { instance: walk.instance } };
}

/** Returns JSON. Rich props become `{ "__rich": ... }`, so callers wrap users' keys in an object of their own. */
export function encodeProps({ value, rich }: CheckedProps<unknown>): string {
  return rich ? `{"__rich":${stringify(value)}}` : JSON.stringify(value);
}

function isJson(value: unknown, seen: Set<object>, depth: number): boolean {
  if (typeof value !== "object") {
    return typeof value === "string" || typeof value === "boolean" || isJsonNumber(value);
  }
  if (value === null) return true;
  const known = seen.size;
  if (seen.add(value).size === known || depth > MAX_PROPS_DEPTH) return false;
  if (Array.isArray(value)) {
    for (let i = 0; i < value.length; i++) {
      const item = value[i];
      if (typeof item !== "string" && !isJson(item, seen, depth + 1)) return false;
    }
    return true;
  }
  if (!isPlain(value)) return false;
  for (const key in value) {
    const item = value[key];
    if (typeof item !== "string" && !isJson(item, seen, depth + 1)) return false;
  }
  return true;
}

function isJsonNumber(value: unknown): boolean {
  return Number.isFinite(value) && !Object.is(value, -0);
}

function isPlain(value: object): value is Record<string, unknown> {
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

interface Walk {
  copies: Map<object, unknown>;
  rich: boolean;
  instance?: CheckedProps<unknown>["instance"];
  replace?: Replacer;
}

function copy(value: unknown, path: string, depth: number, walk: Walk): unknown {
  if (typeof value === "function" || typeof value === "symbol") throw new UnsendableProp(path, `a ${typeof value}`);
  if (typeof value !== "object" || value === null) {
    walk.rich ||= value !== null && !isJson(value, new Set(), 0);
    return value;
  }
  if (walk.copies.has(value)) {
    const known = walk.copies.get(value);
    walk.rich ||= typeof known === "object";
    return known;
  }
  if (depth > MAX_PROPS_DEPTH) {
    throw new UnsendableProp(`${path.slice(0, 60)}...`, `nested more than ${MAX_PROPS_DEPTH} levels deep`);
  }
  const keep = <T>(result: T): T => (walk.copies.set(value, result), result);
  const inner = (item: unknown, step: string) => copy(item, path + step, depth + 1, walk);

  const standIn = walk.replace?.(value);
  if (standIn !== undefined) return keep(inner(standIn, ""));
  if (Array.isArray(value)) {
    const list = keep<unknown[]>([]);
    for (let i = 0; i < value.length; i++) list.push(inner(value[i], `[${i}]`));
    return list;
  }
  const builtIn = copyBuiltIn(value, keep, inner);
  if (builtIn) {
    walk.rich = true;
    return builtIn;
  }
  const { toJSON } = value as { toJSON?: unknown };
  if (typeof toJSON === "function") return keep(inner(JSON.parse(JSON.stringify(value) ?? "null"), ""));
  if (!isPlain(value) && Object.prototype.toString.call(value) !== "[object Module]") {
    const name = value.constructor?.name || "a class";
    walk.instance ??= { path, name };
    return keep(inner(asJson(value, path, name), ""));
  }
  const object = keep<Record<string, unknown>>({});
  for (const [key, item] of Object.entries(value)) {
    // Assigning this key would change the copy's prototype.
    if (key !== "__proto__") object[key] = inner(item, path ? `.${key}` : key);
  }
  return object;
}

/** What Next.js sends for an instance in production. */
function asJson(value: object, path: string, name: string): unknown {
  try {
    // A promise would arrive as an empty object, which nobody means.
    if (!(value instanceof Promise)) return JSON.parse(JSON.stringify(value));
  } catch {
    // It holds itself, or a BigInt.
  }
  throw new UnsendableProp(path, `an instance of ${name}`);
}

function copyBuiltIn(
  value: object,
  keep: <T>(result: T) => T,
  inner: (item: unknown, step: string) => unknown,
): object | undefined {
  if (value instanceof Map) {
    const map = keep(new Map());
    for (const [key, item] of value) map.set(inner(key, ".keys()"), inner(item, `.get(${keyName(key)})`));
    return map;
  }
  if (value instanceof Set) {
    const set = keep(new Set());
    for (const item of value) set.add(inner(item, ".values()"));
    return set;
  }
  if (ArrayBuffer.isView(value)) {
    // A view may lie in a pool that holds other requests' bytes, so only its own are taken.
    const View = Reflect.get(globalThis, Reflect.get(value, Symbol.toStringTag));
    return keep(new View(value.buffer.slice(value.byteOffset, value.byteOffset + value.byteLength)));
  }
  return [Date, RegExp, URL, URLSearchParams, ArrayBuffer].some((type) => value instanceof type)
    ? keep(value)
    : undefined;
}

function keyName(key: unknown): string {
  return typeof key === "string" || typeof key === "number" ? JSON.stringify(key) : "...";
}

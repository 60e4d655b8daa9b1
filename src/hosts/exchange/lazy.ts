/**
 * Base classes that are Node streams to all who ask, but whose costly constructors do not run for every request.
 * @module
 */
import { EventEmitter } from "node:events";
import { Readable, Stream } from "node:stream";

/** A `Stream`. Its constructor is never needed, since an emitter sets itself up with its first listener. */
export const LazyStream: new () => Stream = inherit(Stream, {});

/** A `Readable` whose constructor runs when its state is first needed. */
export const LazyReadable: new () => Readable = inherit(Readable, {
  _readableState: {
    get(this: { _readableState: unknown }) {
      Reflect.apply(Readable, this, []);
      return this._readableState;
    },
    set(this: object, value: unknown) {
      Object.defineProperty(this, "_readableState", { value, writable: true, configurable: true });
    },
  },
});

/** Copies what an object inherits onto the object itself, so that it works on under another prototype. */
export function pinMembers(target: object): void {
  let from = Object.getPrototypeOf(target);
  for (; from && from !== EventEmitter.prototype && from !== Object.prototype; from = Object.getPrototypeOf(from)) {
    for (const key of Reflect.ownKeys(from)) {
      if (key === "constructor" || Object.hasOwn(target, key)) continue;
      Object.defineProperty(target, key, { ...Object.getOwnPropertyDescriptor(from, key), configurable: true });
    }
  }
}

function inherit<Instance>(base: { prototype: Instance }, members: PropertyDescriptorMap): new () => Instance {
  function Lazy() {}
  Lazy.prototype = Object.create(base.prototype as object, members);
  return Lazy as unknown as new () => Instance;
}

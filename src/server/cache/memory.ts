/**
 * A map that is bounded in bytes.
 * @module
 */

/**
 * Drops the oldest values first, but passes once over each that was read since its last turn. A read therefore only
 * sets a flag, and a crawl of pages that are read once does not push out the popular ones.
 */
export class BoundedMap<T> {
  readonly #slots = new Map<string, { value: T; size: number; used: boolean }>();
  readonly #limit: number;
  #size = 0;

  constructor(limit: number) {
    this.#limit = limit;
  }

  /** The bytes held. */
  get size(): number {
    return this.#size;
  }

  get(key: string): T | undefined {
    const slot = this.#slots.get(key);
    if (!slot) return;
    slot.used = true;
    return slot.value;
  }

  /** Reads a value without counting that as a use. */
  peek(key: string): T | undefined {
    return this.#slots.get(key)?.value;
  }

  /** A value larger than the whole limit is not kept. */
  set(key: string, value: T, size: number): void {
    this.delete(key);
    if (size > this.#limit) return;
    for (const [oldest, slot] of this.#slots) {
      if (this.#size + size <= this.#limit) break;
      this.delete(oldest);
      if (slot.used) this.#add(oldest, slot.value, slot.size);
    }
    this.#add(key, value, size);
  }

  keys(): string[] {
    return [...this.#slots.keys()];
  }

  #add(key: string, value: T, size: number): void {
    this.#slots.set(key, { value, size, used: false });
    this.#size += size;
  }

  delete(key: string): void {
    this.#size -= this.#slots.get(key)?.size ?? 0;
    this.#slots.delete(key);
  }
}

/**
 * The pages and the locks of the processes of one server. One process does all the writing, so that the disk store's
 * order and bounds hold for all.
 * @module
 */
import { BoundedMap } from "../../server/cache/memory.ts";
import { DiskStore } from "../stores/disk.ts";
import type { StoreCall } from "./protocol.ts";

const MEMORY_BYTES = 64 * 2 ** 20;

type Held = { page: string; renderedAt: number };

/** Runs in the primary. */
export class Keeper {
  readonly #disks = new Map<string, DiskStore>();
  /** Pages for which there is no disk, or which it refused. A pinned one is not pushed out by others. */
  readonly #held = { pinned: new BoundedMap<Held>(MEMORY_BYTES), other: new BoundedMap<Held>(MEMORY_BYTES) };
  readonly #locks = new Map<string, { owner: object; token: number; until: number }>();
  readonly #announce: (key: string, renderedAt: number, from: object) => Promise<unknown>;
  #tokens = 0;

  /** `announce` tells every process but `from` of a new page, and resolves when they have it. */
  constructor(announce: (key: string, renderedAt: number, from: object) => Promise<unknown>) {
    this.#announce = announce;
  }

  /** Carries out a call of the process `from`. */
  async answer(call: StoreCall, from: object): Promise<unknown> {
    const { key } = call;
    switch (call.type) {
      case "get": {
        const held = this.#held.pinned.get(key) ?? this.#held.other.get(key);
        if (held || !call.folder) return held?.page;
        const bytes = await this.#diskAt(call.folder).get(key);
        return bytes && Buffer.from(bytes).toString("base64");
      }
      case "set":
        return await this.#set(call).finally(() => this.#announce(key, call.renderedAt, from));
      case "announce":
        return void await this.#announce(key, call.renderedAt, from);
      case "lock":
        if ((this.#locks.get(key)?.until ?? 0) > Date.now()) return;
        this.#locks.set(key, { owner: from, token: ++this.#tokens, until: Date.now() + call.ms });
        return this.#tokens;
      case "unlock":
        if (this.#locks.get(key)?.token === call.token) this.#locks.delete(key);
    }
  }

  /** Frees the locks of a process that has ended. */
  release(owner: object): void {
    for (const [key, lock] of this.#locks) if (lock.owner === owner) this.#locks.delete(key);
  }

  /** Lets go of the stores of builds that no process serves. */
  keepOnly(stamps: string[]): void {
    for (const folder of this.#disks.keys()) {
      if (!stamps.some((stamp) => folder.endsWith(stamp))) this.#disks.delete(folder);
    }
  }

  async #set({ folder, key, page, renderedAt, pinned }: StoreCall & { type: "set" }): Promise<void> {
    const held = this.#held[pinned ? "pinned" : "other"];
    if (renderedAt < (held.peek(key)?.renderedAt ?? 0)) return;
    held.set(key, { page, renderedAt }, page.length + key.length + 256);
    if (!folder) return;
    await this.#diskAt(folder).set(key, Buffer.from(page, "base64"), { renderedAt, pinned });
    if (held.peek(key)?.renderedAt === renderedAt) held.delete(key);
  }

  #diskAt(folder: string): DiskStore {
    if (!this.#disks.has(folder)) this.#disks.set(folder, new DiskStore(folder));
    return this.#disks.get(folder)!;
  }
}

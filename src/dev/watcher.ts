/**
 * Reports changed files in batches. It watches folders rather than files, so an editor may save by renaming, and it
 * walks them itself, because a recursive watch would enter `node_modules`. On Windows a watched folder
 * cannot be renamed or removed, and a recursive watch is one handle, so there a tree is watched from its top alone.
 * @module
 */
import { type FSWatcher, readdirSync, statSync, watch } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { statOf } from "../compiler/base/disk.ts";
import type { Change } from "./modules/module-graph.ts";

/** The events of one save arrive within this time of each other. */
const QUIET_MS = 3;
/** A file that is gone or empty is usually in the middle of being saved. */
const MID_SAVE_MS = 40;
const SKIPPED_FOLDER = /^(node_modules|\.(?!well-known$).*)$/;
/** What editors leave beside a file while they save it. */
const SCRATCH = /(~|\.sw[a-px]|\.tmp|___jb_\w+___|\.crswap)$|^(\.#.*|#.*#|4913|\.DS_Store)$/;

interface Folder {
  /** Absent where the watch of a whole tree covers it. */
  watcher?: FSWatcher;
  /** Whether the folders inside it are watched too. */
  deep: boolean;
  files: Set<string>;
  inode: number;
}

/** Watches an app's folder, and single files elsewhere. */
export class Watcher {
  /** Folders that are not entered, such as the build's. */
  readonly skipped: Set<string> = new Set();
  readonly #folders = new Map<string, Folder>();
  readonly #pending = new Set<string>();
  readonly #onChange: (changes: Change[]) => void;
  readonly #isRecursive: boolean;
  readonly #trees = new Map<string, FSWatcher>();
  #timer?: ReturnType<typeof setTimeout>;
  #warned = false;
  #closed = false;

  constructor(onChange: (changes: Change[]) => void, { recursive = process.platform === "win32" } = {}) {
    this.#onChange = onChange;
    this.#isRecursive = recursive;
  }

  /** Watches a folder and all below it. */
  addTree(folder: string): void {
    if (this.#isRecursive && !this.#closed && !this.#isCovered(folder)) {
      const watcher = watch(folder, { recursive: true }, (_, name) => {
        const path = join(folder, name ?? "");
        // A watched folder is told of each change inside it by that change's own event.
        const isSame = name && this.#folders.has(path) && this.#folders.get(path)!.inode === statOf(path)?.ino;
        if (!isSame && (!name || this.#folders.has(dirname(path)))) this.#note(path);
      });
      this.#trees.set(folder, watcher.on("error", () => this.#note(folder)));
    }
    this.#add(folder, true);
  }

  /** Watches a file that may lie outside the tree. */
  addFile(file: string): void {
    if (!this.#folders.has(dirname(file))) this.#add(dirname(file), false);
  }

  /** Stops watching, for good. */
  close(): void {
    this.#closed = true;
    clearTimeout(this.#timer);
    for (const { watcher } of this.#folders.values()) watcher?.close();
    for (const watcher of this.#trees.values()) watcher.close();
    this.#folders.clear();
  }

  #isCovered(path: string): boolean {
    return [...this.#trees.keys()].some((top) => path === top || path.startsWith(top + sep));
  }

  /** Returns the files in the folders that it began to watch. */
  #add(path: string, deep: boolean): string[] {
    if (this.#closed || this.#folders.get(path)?.deep) return [];
    this.#folders.get(path)?.watcher?.close();
    try {
      const watcher = this.#isCovered(path)
        ? undefined
        : watch(path, (_, name) => this.#note(name ? join(path, name) : path));
      watcher?.on("error", () => this.#note(path));
      const entries = readdirSync(path, { withFileTypes: true });
      const files = entries.filter((entry) => !entry.isDirectory()).map(({ name }) => join(path, name));
      this.#folders.set(path, { watcher, deep, files: new Set(files), inode: statSync(path).ino });
      const inner = entries.filter((entry) => deep && entry.isDirectory()).map(({ name }) => join(path, name));
      return [...files, ...inner.filter((folder) => this.#enters(folder)).flatMap((folder) => this.#add(folder, true))];
    } catch (error) {
      const { code } = error as { code?: string };
      if (!this.#warned && (code === "ENOSPC" || code === "EMFILE")) {
        this.#warned = true;
        console.warn(`warning: cannot watch ${path} (${code}). Raise the system's limit on watched files.`);
      }
      return [];
    }
  }

  #enters(folder: string): boolean {
    return !SKIPPED_FOLDER.test(basename(folder)) && !this.skipped.has(folder);
  }

  /** Returns the files that were in the folders that it no longer watches. */
  #remove(path: string): string[] {
    const folder = this.#folders.get(path);
    if (!folder) return [];
    folder.watcher?.close();
    this.#folders.delete(path);
    const inner = [...this.#folders.keys()].filter((other) => dirname(other) === path);
    return [...folder.files, ...inner.flatMap((other) => this.#remove(other))];
  }

  #note(path: string): void {
    if (SCRATCH.test(basename(path))) return;
    this.#pending.add(path);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      const isMidSave = [...this.#pending].some((file) => this.#isKnown(file) && !statOf(file)?.size);
      if (isMidSave) this.#timer = setTimeout(() => this.#flush(), MID_SAVE_MS);
      else this.#flush();
    }, QUIET_MS);
  }

  #isKnown(file: string): boolean {
    return !!this.#folders.get(dirname(file))?.files.has(file);
  }

  #flush(): void {
    /** Whether each came or went. */
    const changed = new Map<string, boolean>();
    for (const path of this.#pending) {
      const stats = statOf(path);
      const parent = this.#folders.get(dirname(path));
      // Some systems give a new folder the inode of the one that it replaces, so a folder is always watched anew.
      const had = this.#folders.get(path);
      const before = new Set(this.#remove(path));
      const isEntered = stats?.isDirectory() && (had || (parent?.deep && this.#enters(path)));
      const after = new Set(isEntered ? this.#add(path, had?.deep ?? true) : []);
      const isSame = had?.inode === stats?.ino;
      for (const file of [...before, ...after]) {
        if (!isSame || !before.has(file) || !after.has(file)) changed.set(file, true);
      }
      const [was, is] = [this.#isKnown(path), !!stats?.isFile()];
      if (was || is) changed.set(path, was !== is || !!changed.get(path));
      parent?.files[stats?.isFile() ? "add" : "delete"](path);
    }
    this.#pending.clear();
    if (changed.size) this.#onChange([...changed].map(([file, moved]) => ({ file, moved })));
  }
}

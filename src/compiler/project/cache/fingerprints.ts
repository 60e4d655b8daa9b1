/**
 * Says in a few characters what is in a file or a folder.
 * @module
 */
import { type Dirent, readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { isFile, statOf } from "../../base/disk.ts";
import { shortHash } from "../../base/hash.ts";
import { isInPackage } from "../../base/paths.ts";

/** Ends an input that stands for all files in a folder and below it. */
export const ALL_BELOW = `${sep}**`;
/** Ends one that stands for the files in the folder itself. */
export const FILES_IN = `${sep}*.*`;
/** Ends one that stands for the names in a folder, of which a new one may change what an import means. */
export const NAMES_IN = `${sep}*`;

const MEDIA = /\.(a?png|jpe?g|gif|webp|avif|ico|mp[34]|webm|mov|wav|ogg|woff2?|ttf|otf|eot|pdf|zip|wasm|glb)$/i;

/** The prints of inputs, each taken once. An input is a file, or a folder with one of the endings above. */
export class Fingerprints {
  readonly #began = Date.now();
  readonly #started: number;
  readonly #known = new Map<string, string>();
  /** The files behind each folder's print. */
  readonly #members = new Map<string, string[]>();

  /** Installed packages are read only once after the time `started`, and not again for new prints. */
  constructor(started: number) {
    this.#started = started;
  }

  /** The print of an input. One that does not exist has a print too. */
  of(input: string): string {
    if (!this.#known.has(input)) this.#known.set(input, this.#take(input));
    return this.#known.get(input)!;
  }

  /** Whether an input is as it was before any print was taken. If not, a tool may have read something else. */
  isSettled(input: string): boolean {
    this.of(input);
    const paths = this.#members.get(input) ?? [input];
    const since = isInPackage(input) ? this.#started : this.#began;
    if (paths.some((path) => (statOf(path)?.ctimeMs ?? 0) > since + 1)) return false;
    // That need not be looked at again for each of hundreds of pages, since a change makes new prints.
    if (this.#members.has(input)) this.#members.set(input, []);
    return true;
  }

  #take(input: string): string {
    if (input.endsWith(ALL_BELOW) || input.endsWith(FILES_IN)) {
      const folder = dirname(input);
      const files = input.endsWith(ALL_BELOW)
        ? filesBelow(folder)
        : entriesOf(folder).map(({ name }) => join(folder, name)).filter(isFile);
      this.#members.set(input, files);
      return shortHash(files.map((file) => file + (MEDIA.test(file) ? stampOf(file) : this.of(file))).join(), 20);
    }
    if (input.endsWith(NAMES_IN)) {
      this.#members.set(input, []);
      const names = entriesOf(dirname(input)).map(({ name }) => name);
      return shortHash(names.filter((name) => name[0] !== ".").join(sep), 20);
    }
    try {
      return shortHash(readFileSync(input), 20);
    } catch {
      return "";
    }
  }
}

function stampOf(file: string): string {
  const stats = statOf(file);
  return `${stats?.size} ${stats?.mtimeMs}`;
}

/** What is in a folder, in order, or nothing if it cannot be read. */
export function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => a.name < b.name ? -1 : 1);
  } catch {
    return [];
  }
}

function filesBelow(folder: string, linked = new Set<number>()): string[] {
  return entriesOf(folder).flatMap((entry) => {
    const path = join(folder, entry.name);
    const target = entry.isSymbolicLink() ? statOf(path) : undefined;
    if (!(target ?? entry).isDirectory()) return (target ?? entry).isFile() ? path : [];
    // Links can make a circle.
    if (target && linked.size === linked.add(target.ino).size) return [];
    return /^(\.|node_modules$)/.test(entry.name) ? [] : filesBelow(path, linked);
  });
}

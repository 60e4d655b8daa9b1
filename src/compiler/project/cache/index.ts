/**
 * Keeps the results of slow tools on disk, for the next build or dev server. An entry holds the print of everything that
 * it was made from, and counts only while all of those are the same.
 * @module
 */
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { setTimeout } from "node:timers";
import { shortHash } from "../../base/hash.ts";
import { stampOf } from "../../base/precompiled.ts";
import { buildFolderOf, makeBuildFolder } from "../build-place.ts";
import type { AppConfig } from "../config/load.ts";
import { Fingerprints } from "./fingerprints.ts";
import { setUpOf } from "./inputs.ts";

const FORMAT = "skerry-compiled/1";
/** How long after an edit its results are stored. */
const QUIET_MS = 2000;
/** Shells, terminals and script runners set these, differently from one window or script to the next. */
const PASSING =
  /^(_|(OLD)?PWD|SHLVL|PORT|COLUMNS|LINES|WINDOWID|(I?TERM|TMUX|SSH|XDG|VSCODE|KITTY|WT|STARSHIP|DBUS|__CF)\w*|npm_(lifecycle_\w+|command))$/;

/** A result, with the files and folders that it was made from. */
export interface Made<T> {
  value: T;
  /** Without them it is not kept. */
  inputs?: string[];
}

interface Entry<T> {
  key: string;
  prints: Record<string, string>;
  warnings: string[];
  value: T;
}

type Warn = (message: string) => void;

/** What is to be made. */
export interface Wanted {
  /** A new entry replaces the old one of its name. */
  name: string;
  /** All that it depends on, other than files. */
  key?: unknown;
  /** The modules of the tool that makes it. */
  tool?: string[];
}

/** A process runs a tool's modules once, so after an edit it goes on making what the old ones made. */
const asLoaded = new Map<string, string>();

/** The cache of one app in one mode. */
export class CompileCache {
  readonly #app: { root: string; config: AppConfig; dev: boolean; warn: Warn };
  /** Taken at the start, since tools and pages go on to set variables of their own. */
  readonly #environment = Object.entries(process.env).filter(([name]) => !PASSING.test(name)).sort();
  readonly #isOn = !/^(0|false)$/.test(process.env.SKERRY_COMPILE_CACHE ?? "");
  readonly #started = Date.now();
  #prints = new Fingerprints(this.#started);
  /** How often files have changed, and how often they had when each entry was first asked for. */
  #changes = 0;
  readonly #firstAsked = new Map<string, number>();
  #salt?: string | false;

  constructor(app: { root: string; config: AppConfig; dev: boolean; warn: Warn }) {
    this.#app = app;
    // A dev server may load a tool long before it first asks for an entry.
    if (app.dev) this.#saltOf();
  }

  /** What `make` gives, or gave before, which has to be JSON. Its warnings are given again on a hit. */
  async remember<T>({ name, key, tool = [] }: Wanted, make: (warn: Warn) => Promise<Made<T>>): Promise<T> {
    const prints = this.#prints;
    const whole = [key, tool.map((input) => prints.of(input))];
    const isCurrent = this.#isAsLoaded(tool);
    // Looking at all of Tailwind's content twice would hold up every save in development.
    if (!this.#firstAsked.has(name)) this.#firstAsked.set(name, this.#changes);
    const followsEdit = this.#firstAsked.get(name) !== this.#changes;
    const found = followsEdit ? undefined : this.read<T>(name, whole);
    if (found) return found.value;
    const warnings: string[] = [];
    const made = await make((message) => {
      warnings.push(message);
      this.#app.warn(message);
    });
    const keep = () => isCurrent && prints === this.#prints && this.write(name, whole, made, warnings);
    if (followsEdit) setTimeout(keep, QUIET_MS).unref();
    else keep();
    return made.value;
  }

  /** An entry that is whole and up to date. */
  read<T>(name: string, key: unknown): { value: T } | undefined {
    if (!this.#saltOf()) return;
    try {
      const bytes = readFileSync(this.#fileOf(name));
      const end = bytes.indexOf("\n");
      if (bytes.toString("utf8", 0, end) !== headOf(bytes.subarray(end + 1))) return;
      const entry: Entry<T> = JSON.parse(bytes.toString("utf8", end + 1));
      if (entry.key !== this.#keyOf(key)) return;
      if (Object.entries(entry.prints).some(([input, print]) => this.#prints.of(input) !== print)) return;
      for (const warning of entry.warnings) this.#app.warn(warning);
      return entry;
    } catch {
      return;
    }
  }

  /** Stores an entry, unless one of its inputs has changed meanwhile. */
  write<T>(name: string, key: unknown, { value, inputs }: Made<T>, warnings: string[] = []): void {
    if (!this.#saltOf() || !inputs?.every((input) => this.#prints.isSettled(input))) return;
    const prints = Object.fromEntries(inputs.map((input) => [input, this.#prints.of(input)]));
    const file = this.#fileOf(name);
    try {
      const body = JSON.stringify({ key: this.#keyOf(key), prints, warnings, value } satisfies Entry<T>);
      makeBuildFolder(buildFolderOf(this.#app));
      mkdirSync(join(file, ".."), { recursive: true });
      writeFileSync(`${file}.${process.pid}`, `${headOf(body)}\n${body}`);
      renameSync(`${file}.${process.pid}`, file);
    } catch {
      // A folder that is read-only or full only costs time.
    }
  }

  /** Looks at files afresh from now on. */
  filesChanged(): void {
    this.#changes++;
    this.#prints = new Fingerprints(this.#started);
  }

  #isAsLoaded(inputs: string[]): boolean {
    const modules = inputs.filter((input) => /(\.[cm]?[jt]s|\*)$/.test(input));
    for (const input of modules) if (!asLoaded.has(input)) asLoaded.set(input, this.#prints.of(input));
    return modules.every((input) => asLoaded.get(input) === this.#prints.of(input) && this.#prints.isSettled(input));
  }

  #fileOf(name: string): string {
    const mode = this.#app.dev ? "dev" : "build";
    return join(buildFolderOf(this.#app), "cache", "compiled", `${mode}-${shortHash(name, 24)}`);
  }

  #keyOf(key: unknown): string {
    return shortHash(`${this.#salt}${textOf(key)}`, 40);
  }

  // Tools read their set-up once, so this stays as it is for as long as they do.
  #saltOf(): string | false {
    if (this.#salt !== undefined || !this.#isOn) return this.#salt ?? false;
    const { root, config } = this.#app;
    const inputs = [...config.dependencies, ...setUpOf(root)];
    const own = stampOf({ sources: ["compiler", "dev/modules"], packages: ["esbuild"] });
    const parts = [root, own, this.#environment, config.raw, inputs.map((input) => input + this.#prints.of(input))];
    // The config itself is run afresh each time.
    const isCurrent = this.#isAsLoaded(inputs.filter((input) => input !== config.file));
    return this.#salt = isCurrent && shortHash(textOf(parts), 40);
  }
}

function headOf(body: string | Uint8Array): string {
  return `${FORMAT} ${shortHash(body, 40)}`;
}

/** Any value as text, with its functions and patterns. An instance holds a tool's passing state, so it is only named. */
export function textOf(value: unknown): string {
  const seen = new Set<unknown>();
  return JSON.stringify(value, (_key, inner) => {
    if (typeof inner === "function" || typeof inner === "bigint" || inner instanceof RegExp) return String(inner);
    if (typeof inner !== "object" || !inner) return inner;
    if (seen.size === seen.add(inner).size) return "";
    if (inner instanceof Map || inner instanceof Set) return [...inner];
    const kind = Object.getPrototypeOf(inner)?.constructor?.name ?? "Object";
    return kind === "Object" || kind === "Array" ? inner : kind;
  });
}

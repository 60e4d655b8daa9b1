/**
 * Checks values of the config, and words the problem when one is wrong.
 * @module
 */
import { Problem } from "../../base/problem.ts";

/** What a value must be, in words and as a test. `faults` gives what the schema of Next.js says of one that fails. */
export type Kind<Value = unknown> = [description: string, test: (value: unknown) => value is Value, faults?: Faults];

type Faults = (value: unknown, key: string) => string[];

/** The fault of a value that is not of this type. */
export function expected(type: string): Faults {
  return (value, key) => [`Expected ${type}, received ${Array.isArray(value) ? "array" : typeof value} at "${key}"`];
}

/** A plain object. */
export type Fields = Record<string, unknown>;

/** True or false. */
export const FLAG: Kind<boolean> = ["true or false", (value) => typeof value === "boolean", expected("boolean")];
/** Any string. */
export const TEXT: Kind<string> = ["a string", (value) => typeof value === "string", expected("string")];
/** A number above zero. */
export const POSITIVE: Kind<number> = [
  "a number above 0",
  (value): value is number => typeof value === "number" && value > 0,
];
/** An object that is not a list. */
export const OBJECT: Kind<Fields> = [
  "an object",
  (value): value is Fields => typeof value === "object" && value !== null && !Array.isArray(value),
];
/** Any function. */
export const FUNCTION: Kind = ["a function", (value): value is unknown => typeof value === "function"];
/** A list of strings. */
export const TEXTS: Kind<string[]> = listOf(["strings", TEXT[1]]);

/** A list whose items are all of one kind, described in the plural. */
export function listOf<Item>([description, test, faults]: Kind<Item>): Kind<Item[]> {
  const ofItems: Faults = (value, key) =>
    Array.isArray(value)
      ? value.flatMap((item, i) => !test(item) && faults?.(item, `${key}[${i}]`) || [])
      : expected("array")(value, key);
  return [`a list of ${description}`, (value): value is Item[] => Array.isArray(value) && value.every(test), ofItems];
}

/** One of these values. */
export function oneOf<const Value>(...values: Value[]): Kind<Value> {
  const names = values.map((value) => JSON.stringify(value));
  const description = names.length > 1 ? `${names.slice(0, -1).join(", ")} or ${names.at(-1)}` : names[0];
  return [
    description,
    (value): value is Value => values.includes(value as Value),
    (value, key) => [`Expected '${values.join("' | '")}', received '${value}' at "${key}"`],
  ];
}

/** A string that matches a pattern. */
export function matching(description: string, pattern: RegExp): Kind<string> {
  return [description, (value): value is string => typeof value === "string" && pattern.test(value)];
}

/** A value of either kind. */
export function either<A, B>([first, isFirst]: Kind<A>, [second, isSecond]: Kind<B>): Kind<A | B> {
  return [`${first}, or ${second}`, (value) => isFirst(value) || isSecond(value)];
}

/** The sentence that offers the nearest of the known names, or nothing when none is near. */
export function didYouMean(name: string, known: readonly string[]): string {
  const distances = known.map((candidate) => distance(name.toLowerCase(), candidate.toLowerCase()));
  const least = Math.min(...distances);
  return least <= Math.max(1, Math.min(3, name.length / 3))
    ? ` Did you mean "${known[distances.indexOf(least)]}"?`
    : "";
}

/** Throws problems that name one file. */
export class Checker {
  readonly file: string;

  constructor(file: string) {
    this.file = file;
  }

  fail(reason: string): never {
    throw new Problem(reason, { file: this.file });
  }

  /** Fails, saying what the key takes and what it got. */
  wrong(key: string, description: string, value: unknown, ending = ""): never {
    return this.fail(`"${key}" must be ${description}, but it is ${show(value)}.${ending}`);
  }

  /** Returns the value if it is of the kind. */
  need<Value>(key: string, value: unknown, [description, test]: Kind<Value>): Value {
    return test(value) ? value : this.wrong(key, description, value);
  }

  /** The same for a value that may be left out. */
  allow<Value>(key: string, value: unknown, kind: Kind<Value>): Value | undefined {
    return value === undefined || value === null ? undefined : this.need(key, value, kind);
  }

  /** Returns the value if it is an object with no other keys than these. */
  fields(key: string, value: unknown, known: readonly string[]): Fields {
    const fields = this.need(key, value, OBJECT);
    const stray = Object.keys(fields).find((name) => !known.includes(name));
    if (stray === undefined) return fields;
    return this.fail(
      `"${key}" has the unknown field "${stray}".${didYouMean(stray, known)}\nIt takes ${known.join(", ")}.`,
    );
  }

  /** Runs one of the config's functions. */
  async call<Value>(key: string, run: () => Value): Promise<Awaited<Value>> {
    try {
      return await run();
    } catch (error) {
      return this.fail(`${key}() threw: ${error instanceof Error ? error.message : error}`);
    }
  }
}

function show(value: unknown): string {
  if (value === undefined) return "missing";
  if (typeof value === "function") return "a function";
  try {
    const text = JSON.stringify(value);
    return text.length > 80 ? `${text.slice(0, 77)}...` : text;
  } catch {
    return `a value of type ${typeof value} that JSON cannot hold`;
  }
}

/** The fewest insertions, deletions and changes that turn one text into the other. */
function distance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, i) => i);
  for (const letter of from) {
    const next = [row[0] + 1];
    for (let i = 0; i < to.length; i++) {
      next.push(Math.min(next[i] + 1, row[i + 1] + 1, row[i] + Number(letter !== to[i])));
    }
    row = next;
  }
  return row[to.length];
}

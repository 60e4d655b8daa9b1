/**
 * Notices a render that reads the clock, the time zone, the locale or a random number. A browser would get another
 * result, so that part has to render there too. Packages read these as well, which is why the built-ins are wrapped.
 * @module
 */
import { note } from "../../react/watching.ts";
import { CLOCK } from "../../shared/document/needs.ts";

type Method = (...args: unknown[]) => unknown;
type Differs = (args: unknown[]) => boolean;

/** A process may serve several builds, which share one set of wrappers. */
const LISTENERS = Symbol.for("skerry.clock");
const IN_LOCAL_TIME = /^([gs]et(FullYear|Year|Month|Date|Day|Hours|Minutes)|getTimezoneOffset|to(Date|Time)?String)$/;
/** A date alone is in UTC, and so is a time that names its zone. */
const NAMES_ZONE = /^\d{4}(-\d\d){0,2}$|(Z|GMT|UTC|[+-]\d\d:?\d\d)$/;

const always: Differs = () => true;
const lacksLocale: Differs = ([locale]) => locale === undefined || locale === "default";
const isLocalText: Differs = ([text]) => typeof text === "string" && !NAMES_ZONE.test(text);

/** Starts noting. */
export function watchClock(): void {
  const host = globalThis as { [LISTENERS]?: (() => void)[] };
  (host[LISTENERS] ??= wrapBuiltIns()).push(() => note(CLOCK));
}

function wrapBuiltIns(): (() => void)[] {
  const listeners: (() => void)[] = [];
  function tell(): void {
    for (let i = 0; i < listeners.length; i++) listeners[i]();
  }
  function wrap(owner: object | undefined, name: string, differs: Differs): void {
    const described = owner && Object.getOwnPropertyDescriptor(owner, name);
    const field = described?.get ? "get" : "value";
    const original: Method | undefined = described?.[field];
    if (!original) return;
    const { [name]: wrapper } = {
      [name](this: unknown, ...args: unknown[]): unknown {
        if (differs(args)) tell();
        return original.apply(this, args);
      },
    };
    Reflect.defineProperty(owner!, name, { [field]: wrapper });
  }

  wrap(Math, "random", always);
  wrap(Date, "now", always);
  wrap(Date, "parse", isLocalText);
  for (const name of Object.getOwnPropertyNames(Date.prototype)) {
    if (IN_LOCAL_TIME.test(name)) wrap(Date.prototype, name, always);
    if (name.startsWith("toLocale")) {
      wrap(Date.prototype, name, (args) => lacksLocale(args) || !(args[1] as Intl.DateTimeFormatOptions)?.timeZone);
    }
  }
  for (const { prototype } of [Number, BigInt]) wrap(prototype, "toLocaleString", lacksLocale);
  wrap(String.prototype, "localeCompare", (args) => lacksLocale(args.slice(1)));
  for (const kind of Object.getOwnPropertyNames(Intl)) {
    for (const name of ["format", "formatToParts", "formatRange", "compare", "select", "of", "resolvedOptions"]) {
      wrap(Reflect.get(Intl, kind).prototype, name, always);
    }
  }

  const Original = Date;
  const Watched = new Proxy(Date, {
    apply: () => (tell(), Original()),
    construct(_, args, newTarget): object {
      if (args.length !== 1 || isLocalText(args)) tell();
      return Reflect.construct(Original, args, newTarget === Watched ? Original : newTarget);
    },
  });
  Reflect.set(Date.prototype, "constructor", Watched);
  Reflect.set(globalThis, "Date", Watched);
  return listeners;
}

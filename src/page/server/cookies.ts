/**
 * `request.cookies` and `response.cookies`. Each is a view of a header, so the two never drift apart.
 * @module
 */
import {
  type Cookie,
  type CookieOptions,
  parseCookies,
  parseSetCookie,
  serializeCookie,
} from "../../shared/cookies.ts";

/** A cookie as a browser sends it. */
export interface RequestCookie {
  name: string;
  value: string;
}

type Named = string | { name: string };

/** The cookies of a request. Changing them changes its `Cookie` header. */
export class RequestCookies {
  #headers: Headers;

  constructor(headers: Headers) {
    this.#headers = headers;
  }

  get size(): number {
    return this.getAll().length;
  }

  get(name: Named): RequestCookie | undefined {
    return this.getAll(name)[0];
  }

  getAll(name?: Named): RequestCookie[] {
    const all = Object.entries(parseCookies(this.#headers.get("cookie"))).map(([name, value]) => ({ name, value }));
    return select(all, name);
  }

  has(name: string): boolean {
    return this.getAll(name).length > 0;
  }

  set(...args: [name: string, value: string] | [cookie: RequestCookie]): this {
    const { name, value } = args.length === 1 ? args[0] : { name: args[0], value: args[1] };
    this.#write([...this.#without([name]), serializeCookie(name, value)]);
    return this;
  }

  /** Says of each name whether there was such a cookie. */
  delete(names: string | string[]): boolean | boolean[] {
    const had = Array.isArray(names) ? names.map((name) => this.has(name)) : this.has(names);
    this.#write(this.#without([names].flat()));
    return had;
  }

  clear(): this {
    this.#write([]);
    return this;
  }

  *[Symbol.iterator](): IterableIterator<[string, RequestCookie]> {
    for (const cookie of this.getAll()) yield [cookie.name, cookie];
  }

  toString(): string {
    return this.#headers.get("cookie") ?? "";
  }

  #without(names: string[]): string[] {
    const pairs = this.toString().split(";").map((pair) => pair.trim());
    return pairs.filter((pair) => pair && !names.includes(pair.split("=", 1)[0].trim()));
  }

  #write(pairs: string[]): void {
    if (pairs.length) this.#headers.set("cookie", pairs.join("; "));
    else this.#headers.delete("cookie");
  }
}

/** The cookies that a response sets. */
export class ResponseCookies {
  #headers: Headers;

  constructor(headers: Headers) {
    this.#headers = headers;
  }

  get(name: Named): Cookie | undefined {
    return this.getAll(name).at(-1);
  }

  getAll(name?: Named): Cookie[] {
    return select(this.#headers.getSetCookie().map(parseSetCookie), name);
  }

  has(name: string): boolean {
    return this.getAll(name).length > 0;
  }

  /** Sets a cookie, for the whole site unless a `path` is given, in place of any earlier one with its name. */
  set(...args: [name: string, value: string, options?: CookieOptions] | [cookie: Cookie]): this {
    const cookie = args.length === 1 ? args[0] : { ...args[2], name: args[0], value: args[1] };
    const expires = cookie.maxAge ? Date.now() + cookie.maxAge * 1000 : cookie.expires;
    const line = serializeCookie(cookie.name, cookie.value ?? "", { ...cookie, expires, path: cookie.path ?? "/" });
    const others = this.#headers.getSetCookie().filter((other) => parseSetCookie(other).name !== cookie.name);
    this.#headers.delete("set-cookie");
    for (const each of [...others, line]) this.#headers.append("set-cookie", each);
    return this;
  }

  /** Tells the browser to drop a cookie. */
  delete(cookie: string | Omit<Cookie, "value" | "expires">): this {
    return this.set({
      ...typeof cookie === "string" ? { name: cookie } : cookie,
      value: "",
      maxAge: undefined,
      expires: 0,
    });
  }

  toString(): string {
    return this.#headers.getSetCookie().join("; ");
  }
}

function select<Item extends { name: string }>(cookies: Item[], named?: Named): Item[] {
  const name = typeof named === "object" ? named.name : named;
  return name === undefined ? cookies : cookies.filter((cookie) => cookie.name === name);
}

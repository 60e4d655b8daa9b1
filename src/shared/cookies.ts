/**
 * Reads and writes the `Cookie` and `Set-Cookie` headers.
 * @module
 */
import { decodeLeniently } from "./routing/paths.ts";

/** The attributes of a `Set-Cookie` header. */
export interface CookieOptions {
  domain?: string;
  expires?: Date | number;
  httpOnly?: boolean;
  /** In seconds. */
  maxAge?: number;
  partitioned?: boolean;
  path?: string;
  priority?: "low" | "medium" | "high";
  sameSite?: boolean | "lax" | "strict" | "none";
  secure?: boolean;
}

/** A cookie as a response sets it. */
export interface Cookie extends CookieOptions {
  name: string;
  value: string;
}

const NAME = /^[!-:<>-~]+$/;
const ATTRIBUTE = /^[ -:<-~]*$/;

/** Parses a `Cookie` header. The first of two cookies with one name wins, since browsers send the closest first. */
export function parseCookies(header: string | null | undefined): Record<string, string> {
  const cookies: Record<string, string> = {};
  for (const pair of header ? header.split(";") : []) {
    const [name, value] = splitPair(pair);
    if (value === undefined || name === "__proto__" || Object.hasOwn(cookies, name)) continue;
    const quoted = value.length > 1 && value.startsWith('"') && value.endsWith('"');
    cookies[name] = decodeLeniently(quoted ? value.slice(1, -1) : value);
  }
  return cookies;
}

/** The value of a `Set-Cookie` header. Throws for a name or an attribute that would break out of its place. */
export function serializeCookie(name: string, value: string, options: CookieOptions = {}): string {
  if (!NAME.test(name)) throw new TypeError(`Cannot set the cookie ${JSON.stringify(name)}: its name is not valid.`);
  const { path, expires, maxAge, domain, secure, httpOnly, sameSite, partitioned, priority } = options;
  const attributes = [
    path && `Path=${path}`,
    (expires || expires === 0) && `Expires=${new Date(expires).toUTCString()}`,
    Number.isFinite(parseFloat(`${maxAge}`)) && `Max-Age=${Math.floor(Number(maxAge))}`,
    domain && `Domain=${domain}`,
    secure && "Secure",
    httpOnly && "HttpOnly",
    sameSite && `SameSite=${sameSite === true ? "strict" : sameSite}`,
    partitioned && "Partitioned",
    priority && `Priority=${priority}`,
  ].filter((attribute) => typeof attribute === "string" && attribute !== "") as string[];
  const broken = attributes.find((attribute) => !ATTRIBUTE.test(attribute));
  if (broken) throw new TypeError(`Cannot set the cookie "${name}": ${JSON.stringify(broken)} is not valid.`);
  return [`${name}=${encodeURIComponent(String(value).toWellFormed())}`, ...attributes].join("; ");
}

/** Parses one `Set-Cookie` header. */
export function parseSetCookie(header: string): Cookie {
  const [[name, value = ""], ...attributes] = header.split(";").map(splitPair);
  const cookie: Cookie = { name, value: decodeLeniently(value) };
  for (const [attribute, text = ""] of attributes) {
    const key = attribute.toLowerCase();
    if (key === "path" || key === "domain") cookie[key] = text;
    else if (key === "secure" || key === "partitioned") cookie[key] = true;
    else if (key === "httponly") cookie.httpOnly = true;
    else if (key === "expires") cookie.expires = new Date(text);
    else if (key === "max-age") cookie.maxAge = Number(text);
    else if (key === "samesite") cookie.sameSite = text.toLowerCase() as Cookie["sameSite"];
    else if (key === "priority") cookie.priority = text.toLowerCase() as Cookie["priority"];
  }
  return cookie;
}

function splitPair(pair: string): [string, string?] {
  const at = pair.indexOf("=");
  return at < 0 ? [pair.trim()] : [pair.slice(0, at).trim(), pair.slice(at + 1).trim()];
}

/**
 * The status and headers of `res`, with the methods and the checks of Node's `ServerResponse`.
 * @module
 */
import type { OutgoingHttpHeader, OutgoingHttpHeaders } from "node:http";
import { LazyStream } from "./lazy.ts";

type Value = number | string | readonly string[];

const NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const MARKUP = /^\s*<(?:!doctype html|html|head|body|script|iframe|style|title|table|div|font|h1|br|[abp]|!--)[ >]/i;
const NOT_A_VALUE = /[^\t -~\x80-\xff]/;

/** The part of a response that can change until its first byte is written. */
export class ResponseHead extends LazyStream {
  statusCode = 200;
  statusMessage = "";
  #headers: OutgoingHttpHeaders = {};
  #sent = false;

  get headersSent(): boolean {
    return this.#sent;
  }

  setHeader(name: string, value: Value): this {
    this.#assertUnsent();
    if (!NAME.test(name) || name === "__proto__") {
      throw nodeError(
        "ERR_INVALID_HTTP_TOKEN",
        `Cannot set the header ${JSON.stringify(name)}: its name is not valid.`,
      );
    }
    if (value === undefined) throw nodeError("ERR_HTTP_INVALID_HEADER_VALUE", `The header "${name}" has no value.`);
    if (NOT_A_VALUE.test(`${value}`)) {
      throw nodeError("ERR_INVALID_CHAR", `The header "${name}" holds a character that HTTP forbids.\nEncode it.`);
    }
    this.#headers[name.toLowerCase()] = value as OutgoingHttpHeader;
    return this;
  }

  setHeaders(headers: Headers | Map<string, Value>): this {
    for (const [name, value] of headers) this[name === "set-cookie" ? "appendHeader" : "setHeader"](name, value);
    return this;
  }

  appendHeader(name: string, value: Value): this {
    const known = this.getHeader(name);
    return this.setHeader(name, known === undefined ? value : [known, value].flat().map(String));
  }

  getHeader(name: string): OutgoingHttpHeader | undefined {
    const key = name.toLowerCase();
    return Object.hasOwn(this.#headers, key) ? this.#headers[key] : undefined;
  }

  getHeaders(): OutgoingHttpHeaders {
    return { ...this.#headers };
  }

  getHeaderNames(): string[] {
    return Object.keys(this.#headers);
  }

  hasHeader(name: string): boolean {
    return this.getHeader(name) !== undefined;
  }

  removeHeader(name: string): void {
    this.#assertUnsent();
    delete this.#headers[name.toLowerCase()];
  }

  writeHead(
    status: number,
    message?: string | OutgoingHttpHeaders | Value[],
    fields?: OutgoingHttpHeaders | Value[],
  ): this {
    this.#assertUnsent();
    if (!(status >= 200 && status <= 599)) {
      throw nodeError("ERR_HTTP_INVALID_STATUS_CODE", `Cannot answer with status ${status}.\nUse one from 200 to 599.`);
    }
    if (typeof message === "string") this.statusMessage = message;
    else fields ??= message;
    if (Array.isArray(fields)) this.#setList(Array.isArray(fields[0]) ? fields.flat() : fields);
    else for (const name in fields) this.setHeader(name, fields[name]!);
    this.statusCode = Number(status);
    this.#sent = true;
    return this;
  }

  /** Node's own name for it. Session and compression middleware call it, and hook `writeHead` to see it happen. */
  _implicitHeader(): void {
    this.writeHead(this.statusCode);
  }

  /** Node's record of a written head, which the same middleware test. */
  get _header(): string | null {
    return this.#sent ? `HTTP/1.1 ${this.statusCode}` : null;
  }

  /**
   * Node sends no type unless the app sets one, and browsers then take markup for HTML. Our runtimes would each put
   * in a type of their own, so the browser's guess is made here.
   */
  protected impliedType(first: string | Uint8Array): Record<string, string> {
    const start = typeof first === "string" ? first.slice(0, 256) : String.fromCharCode(...first.subarray(0, 256));
    if (MARKUP.test(start) && !this.hasHeader("x-content-type-options")) {
      return { "content-type": "text/html; charset=utf-8" };
    }
    return typeof first === "string" ? { "content-type": "text/plain; charset=utf-8" } : {};
  }

  /** Names and values take turns in the list, and a name may repeat. */
  #setList(list: Value[]): void {
    for (let i = 0; i < list.length; i += 2) this.removeHeader(String(list[i]));
    for (let i = 0; i < list.length; i += 2) this.appendHeader(String(list[i]), list[i + 1]);
  }

  #assertUnsent(): void {
    if (this.#sent) throw nodeError("ERR_HTTP_HEADERS_SENT", "Cannot set headers after they are sent to the client");
  }
}

/** An error with the `code` that Node would give it, since libraries tell errors apart by that. */
export function nodeError(code: string, message: string): Error {
  return Object.assign(new TypeError(message), { code });
}

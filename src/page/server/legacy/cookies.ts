/**
 * The request's cookies as Next.js 12 gave them, where `get` returns the value itself.
 * @module
 */
import { RequestCookies } from "../cookies.ts";

/** `request.cookies` for an app on Next.js 12. */
export class LegacyRequestCookies extends RequestCookies {
  override get(name: string | { name: string }): ReturnType<RequestCookies["get"]> {
    return super.get(name)?.value as ReturnType<RequestCookies["get"]>;
  }

  /** The value, beside options that a request's cookie never has. */
  getWithOptions(name: string): { value: string | undefined; options: object } {
    return { value: super.get(name)?.value, options: {} };
  }
}

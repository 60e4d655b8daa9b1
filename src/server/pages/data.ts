/**
 * Runs a page's data functions, and checks what they return.
 * @module
 */
import { loadInitialProps } from "../../page/rendering/initial-props.ts";
import type { AppContext } from "../../page/types.ts";
import {
  type CheckedProps,
  checkProps,
  encodeProps,
  MAX_PROPS_SIZE,
  UnsendableProp,
} from "../../shared/props/codec.ts";
import { initialContext, serverSideContext, staticContext } from "./contexts.ts";
import type { Job } from "./job.ts";
import { PageFault } from "./load.ts";
import { nextSays } from "../../shared/next-words.ts";

type Props = Record<string, unknown>;

/** What the data functions decided: props, a redirect or "not found". */
export interface PageResult {
  /** The props of `_app`, less those in `promises`. Absent for a redirect and for "not found". */
  props?: Props & { pageProps?: Props };
  /** Whether the page's props need more than JSON. */
  rich?: boolean;
  /** The page's props that are promises. */
  promises?: Record<string, PromiseLike<unknown>>;
  /** Of `props`, the part that came from `getInitialProps` beside another data function. */
  initial?: Props & { pageProps?: Props };
  redirect?: { location: string; status: number };
  revalidate?: number | false;
}

interface Returned {
  props?: Props | PromiseLike<Props>;
  redirect?: { destination?: unknown; permanent?: unknown; statusCode?: number; basePath?: false };
  notFound?: boolean;
  revalidate?: unknown;
}

const LARGE_PROPS = 128_000;
/** The routes whose props have been called large. */
const warned = new Set<string>();

/** Runs the job's data functions. */
export async function loadData(job: Job): Promise<PageResult> {
  const { page, router } = job;
  let initial: Props | undefined;
  if (page.appLoads || page.kind === "initial") {
    const ctx = initialContext(job);
    initial = await loadInitialProps(page.App, {
      Component: page.Page as AppContext["Component"],
      AppTree: ctx.AppTree,
      router,
      ctx,
    });
  }
  const name = page.kind === "ssr" ? "getServerSideProps" : "getStaticProps";
  const load = page[name];
  if (!load || router.isFallback || job.visit?.exchange?.response) return { props: { pageProps: {}, ...initial } };

  const context = page.kind === "ssr" ? serverSideContext(job) : staticContext(job);
  const { tracer } = job.site;
  let returned = (tracer ? tracer.span(name, page.route, () => load(context)) : load(context)) as Returned;
  if (isThenable(returned)) returned = await returned;
  if (job.visit?.exchange?.response) return { props: {} };
  // Next.js objects to this in development alone, and apps that only set a status on `res` do it.
  if (!__SKERRY__.dev && page.kind === "ssr" && returned && !returned.props && isEmpty(returned)) {
    returned = { props: {} };
  }
  checkKeys(returned, job, name);
  const revalidate = page.kind === "ssg" ? revalidateOf(returned.revalidate, job) : undefined;
  if (returned.notFound) return { revalidate };
  if (returned.redirect) return { redirect: redirectOf(returned.redirect, job, name), revalidate };

  let given = isThenable(returned.props) ? await returned.props : returned.props as Props;
  if (typeof given !== "object" || !given || Array.isArray(given)) {
    throw new PageFault(
      page.route,
      `${name} gave props that are not an object.\nReturn { props: { name: value } }.`,
      name,
    );
  }
  let promises: PageResult["promises"];
  if (page.kind === "ssr") {
    for (const key in given) if (isThenable(given[key])) (promises ??= {})[key] = given[key];
    if (promises) given = Object.fromEntries(Object.entries(given).filter(([key]) => !Object.hasOwn(promises!, key)));
  }
  const { value, rich } = sendable(given, job);
  const pageProps = initial?.pageProps ? { ...initial.pageProps, ...value } : value;
  const props = page.kind === "ssr"
    ? { ...initial, pageProps, __N_SSP: true }
    : { ...initial, pageProps, __N_SSG: true };
  return { props, rich, promises, initial, revalidate };
}

/** The props as JSON, with any `extra` fields beside them. */
export function encodeResult(result: PageResult, job: Job, extra?: Props): string {
  const { page, site } = job;
  const json = encode(result, extra);
  const { largeProps = LARGE_PROPS } = site.manifest.settings;
  if (json.length > largeProps) warnOfSize(job, json.length, largeProps);
  if (json.length <= MAX_PROPS_SIZE) return json;
  throw new PageFault(
    page.route,
    `its props are ${json.length} characters, over the limit of ${MAX_PROPS_SIZE}.\nSend less, and fetch the rest.`,
  );
}

function warnOfSize({ page: { route }, router: { asPath } }: Job, size: number, limit: number): void {
  if (!__SKERRY__.dev && warned.size === warned.add(route).size) return;
  const [path] = asPath.split("?");
  const [found, most] = [size, limit].map((bytes) => `${Math.round(bytes / 1000)} kB`);
  console.warn(
    `warning: ${route}: every visitor is sent ${found} of props.\nSend less, or raise "experimental.largePageDataBytes".` +
      nextSays(
        `Warning: data for page "${route}"${path === route ? "" : ` (path "${path}")`} is ${found} which exceeds the ` +
          `threshold of ${most}, this amount of data can reduce performance.`,
        "large-page-data",
      ),
  );
}

function encode({ props, rich = false, initial }: PageResult, extra?: Props): string {
  if (!rich || !initial) return encodeProps({ value: extra ? { ...props, ...extra } : props, rich });
  // What `getInitialProps` gave keeps JSON's rules, even beside rich props.
  const plain = JSON.parse(JSON.stringify(initial));
  const own = Object.entries(props!.pageProps!).filter(([key, value]) =>
    initial.pageProps?.[key] !== value || value === undefined
  );
  return encodeProps({
    value: { ...plain, ...extra, pageProps: { ...plain.pageProps, ...Object.fromEntries(own) } },
    rich,
  });
}

/** Checks props of the page's, and names the page if they can't be sent. */
export function sendable(props: Props, { page }: Job): CheckedProps<Props> {
  try {
    const checked = checkProps(props);
    if (__SKERRY__.dev && checked.instance) {
      const { path, name } = checked.instance;
      console.warn(
        `warning: ${page.route}: the prop "${path}" is an instance of ${name}, and the page gets it as JSON would send ` +
          "it, with no methods.\nSend plain data, or give the class a toJSON method.",
      );
    }
    return checked;
  } catch (error) {
    if (!(error instanceof UnsendableProp)) throw error;
    throw new PageFault(
      page.route,
      `cannot send the prop "${error.path}" to the browser, because it is ${error.what}.\n` +
        "Send plain data, or give the object a toJSON method.",
      page.kind === "ssr" ? "getServerSideProps" : "getStaticProps",
    );
  }
}

function isThenable<T>(value: T | PromiseLike<T>): value is PromiseLike<T> {
  return typeof (value as PromiseLike<T> | undefined)?.then === "function";
}

function isEmpty(returned: Returned): boolean {
  return typeof returned === "object" && !Object.values(returned).some(Boolean);
}

function checkKeys(returned: Returned | undefined, { page }: Job, name: string): void {
  let stray: string | undefined;
  for (const key in returned) {
    if (key !== "props" && key !== "redirect" && key !== "notFound" && (key !== "revalidate" || page.kind !== "ssg")) {
      stray = key;
    }
  }
  if (!stray && returned && (returned.props || returned.redirect || returned.notFound)) return;
  const found = stray ? `the key "${stray}"` : "neither props, a redirect nor notFound";
  const words = stray
    ? `Additional keys were returned from \`${name}\`. Keys that need to be moved: ${stray}.`
    : `Your \`${name}\` function did not return an object. Did you forget to add a \`return\`?`;
  throw new PageFault(
    page.route,
    `${name} returned ${found}.\nReturn { props }, { redirect } or { notFound: true }.${nextSays(words)}`,
    name,
  );
}

function revalidateOf(given: unknown, { page }: Job): number | false {
  if (given === undefined || given === false) return false;
  if (given === true) return 1;
  if (Number.isInteger(given) && given as number > 0) return given as number;
  const rule = "A page's revalidate option must be seconds expressed as a natural number";
  const words = typeof given === "number"
    ? `${rule} for ${page.route}. Mixed numbers, such as '${given}', cannot be used.`
    : `${rule}. Mixed numbers and strings cannot be used. Received '${JSON.stringify(given)}' for ${page.route}`;
  throw new PageFault(
    page.route,
    `revalidate is ${JSON.stringify(given)}.\nGive a whole number of seconds above 0, or false.` + nextSays(words),
    "revalidate",
  );
}

function redirectOf(
  given: NonNullable<Returned["redirect"]>,
  { page, site }: Job,
  name: string,
): PageResult["redirect"] {
  const { destination, permanent, statusCode, basePath } = given;
  const status = statusCode ?? (permanent ? 308 : 307);
  if (typeof destination !== "string" || ![301, 302, 303, 307, 308].includes(status)) {
    throw new PageFault(
      page.route,
      `${name} returned a malformed redirect.\nGive { destination: "/path", permanent: false }.`,
      "redirect",
    );
  }
  if (destination[0] !== "/") return { location: destination, status };
  // Browsers read a path that starts with two slashes, or with a backslash, as another site.
  const path = destination.replace(/^[^?#]*/, (part) => part.replace(/[/\\\t\r\n]+/g, "/"));
  return { location: (basePath === false ? "" : site.manifest.settings.basePath) + path, status };
}

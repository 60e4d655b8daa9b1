/**
 * Turns the config into the plain settings that a build stores.
 * @module
 */
import { nextSays } from "../../../shared/next-words.ts";
import { canonicalPath } from "../../../shared/routing/paths.ts";
import type { DomainLocale, Locales, Policy, Product, Settings } from "../../../shared/config/settings.ts";
import type { UserConfig } from "../../../shared/config/user-config.ts";
import { type Checker, either, FLAG, listOf, matching, OBJECT, oneOf, POSITIVE, TEXT, TEXTS } from "./checker.ts";
import { imageSettings } from "./images.ts";

const HOST = /^(?:[\w-]+(?:\.[\w-]+)*|\[[\da-f:]+\])(?::\d+)?$/i;
const LOCALES = listOf(matching('locales, such as ["en", "nl-BE"]', /^[\w@.-]+$/));
const NO_RULES = { headers: [], redirects: [], beforeFiles: [], afterFiles: [], fallback: [] };

/** The settings of a config whose top-level values have been checked. */
export async function settingsOf(raw: UserConfig, detectedVersion: number, checker: Checker): Promise<Settings> {
  const experimental = raw.experimental ?? {};
  const nextVersion = raw.nextVersion ? parseInt(String(raw.nextVersion)) : detectedVersion;
  const basePath = basePathOf(raw.basePath ?? experimental.basePath ?? "", checker);
  const i18n = raw.i18n ? localesOf(raw.i18n, checker) : null;
  // Next.js 9 had these under `experimental`.
  const makers = { headers: raw.headers, redirects: raw.redirects, rewrites: raw.rewrites };
  for (const key of ["headers", "redirects", "rewrites"] as const) makers[key] ??= experimental[key];
  const lists = Object.values(makers).some(Boolean)
    ? await (await import("./rules.ts")).compileRules(makers, { basePath, i18n }, checker)
    : NO_RULES;

  return {
    nextVersion,
    basePath,
    assetPrefix: (raw.assetPrefix || basePath).replace(/\/+$/, ""),
    deploymentId: deploymentIdOf(raw, checker),
    ampBase: checker.allow("amp.canonicalBase", raw.amp?.canonicalBase, TEXT)?.replace(/\/$/, ""),
    trailingSlash: raw.trailingSlash ?? raw.exportTrailingSlash ?? false,
    crossOrigin: raw.crossOrigin || null,
    i18n,
    generateEtags: raw.generateEtags ?? true,
    expireTime: checker.allow("expireTime", raw.expireTime ?? experimental.swrDelta, POSITIVE),
    largeProps: Number(experimental.largePageDataBytes) || undefined,
    poweredByHeader: raw.poweredByHeader ?? true,
    compress: raw.compress ?? true,
    clientTraceMetadata: [raw.experimental?.clientTraceMetadata ?? []].flat(),
    renderTimeout: raw.staticPageGenerationTimeout ?? 60,
    guardedCache: raw.guardedCache ?? "private",
    csp: raw.csp ? policyOf(raw.csp === true ? {} : raw.csp, checker) : null,
    products: productsOf(raw.products ?? {}, checker),
    images: imageSettings(raw.images, { basePath, nextVersion }, checker),
    rules: {
      ...lists,
      keepSlashes: raw.skipTrailingSlashRedirect ?? experimental.skipTrailingSlashRedirect,
      caseSensitive: checker.allow("experimental.caseSensitiveRoutes", experimental.caseSensitiveRoutes, FLAG),
      hidePages: raw.useFileSystemPublicRoutes === false || undefined,
      proxyTimeout: checker.allow("experimental.proxyTimeout", experimental.proxyTimeout, POSITIVE),
    },
  };
}

function deploymentIdOf(raw: UserConfig, checker: Checker): string {
  const given = process.env.NEXT_DEPLOYMENT_ID;
  const id = given || raw.deploymentId || raw.experimental?.deploymentId || "";
  return checker.need(
    given ? "NEXT_DEPLOYMENT_ID" : "deploymentId",
    id,
    matching("letters, digits, - and _", /^[\w-]*$/),
  );
}

function basePathOf(basePath: string, checker: Checker): string {
  try {
    return basePath && canonicalPath(basePath);
  } catch {
    return checker.wrong("basePath", "a path without malformed escapes", basePath);
  }
}

function localesOf(i18n: unknown, checker: Checker): Locales {
  // Other fields are let be, since apps share this object with their translation library.
  const fields = checker.need("i18n", i18n, OBJECT);
  const locales = checker.need("i18n.locales", fields.locales, LOCALES);
  if (!locales.length) checker.fail('"i18n.locales" is empty.\nList at least the default locale.');
  const lowered = locales.map((locale) => locale.toLowerCase());
  const twice = locales.filter((_, i) => lowered.indexOf(lowered[i]) !== i);
  if (twice.length) {
    checker.fail(
      `"i18n.locales" lists "${twice[0].toLowerCase()}" twice.\nLocales are compared without regard to case.` +
        nextSays(`Specified i18n.locales contains the following duplicate locales: ${twice.join(", ")}`),
    );
  }

  const known = oneOf(...locales);
  const domains = checker.allow("i18n.domains", fields.domains, listOf(["objects", OBJECT[1]]))?.map((item, i) => {
    const key = `i18n.domains[${i}]`;
    const domain = checker.fields(key, item, ["domain", "defaultLocale", "locales", "http"]);
    checker.need(`${key}.domain`, domain.domain, matching('a host, such as "example.fr"', HOST));
    checker.need(`${key}.defaultLocale`, domain.defaultLocale, known);
    checker.allow(`${key}.locales`, domain.locales, listOf(known));
    checker.allow(`${key}.http`, domain.http, FLAG);
    return domain as unknown as DomainLocale;
  });
  const shared = repeated(
    domains?.flatMap((domain) => [...new Set([domain.defaultLocale, ...domain.locales ?? []])]) ?? [],
  );
  if (shared) {
    const [first, second] = domains!.filter(({ defaultLocale }) => defaultLocale === shared).map(({ domain }) =>
      domain
    );
    const words = second &&
      nextSays(`Both ${first} and ${second} configured the defaultLocale ${shared} but only one can.`);
    checker.fail(`Two of "i18n.domains" claim the locale "${shared}".\nGive it to one of them.${words ?? ""}`);
  }

  const defaultLocale = checker.need("i18n.defaultLocale", fields.defaultLocale, known);
  return {
    // Apps build their language menus in this order, which in Next.js has the default first.
    locales: [...new Set([defaultLocale, ...locales])],
    defaultLocale,
    domains,
    localeDetection: checker.allow("i18n.localeDetection", fields.localeDetection, FLAG),
  };
}

function policyOf(directives: Record<string, unknown>, checker: Checker): Policy {
  return Object.fromEntries(
    Object.entries(directives).map(([key, value]) => {
      const name = key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
      const text = [checker.need(`csp.${key}`, value, either(TEXT, TEXTS))].flat().join(" ");
      if (!/^[a-z-]+$/.test(name) || /[;,]|[^\s!-~]/.test(text)) {
        checker.wrong(`csp.${key}`, "the sources of one directive, in ASCII and without ; or ,", value);
      }
      return [name, text.split(/\s+/).filter(Boolean)];
    }),
  );
}

function productsOf(products: Record<string, unknown>, checker: Checker): Product[] {
  const owners = new Map<string, string>();
  return Object.entries(products).map(([name, value]) => {
    const key = `products.${name}`;
    const fields = checker.fields(key, value, ["hosts", "settings", "regions"]);
    const given = checker.allow(
      `${key}.hosts`,
      fields.hosts,
      listOf(matching('hosts, such as "de.example.com"', HOST)),
    );
    const hosts = [...new Set(given?.map((host) => host.toLowerCase().replace(/:\d+$/, "")))];
    for (const host of hosts) {
      const other = owners.get(host);
      if (other) {
        checker.fail(`The products "${other}" and "${name}" both claim the host ${host}.\nGive it to one of them.`);
      }
      owners.set(host, name);
    }
    const regions = Object.entries(checker.allow(`${key}.regions`, fields.regions, OBJECT) ?? {});
    return {
      name,
      hosts,
      settings: checker.allow(`${key}.settings`, fields.settings, OBJECT) ?? {},
      regions: Object.fromEntries(
        regions.map(([id, names]) => [id, checker.need(`${key}.regions.${id}`, names, TEXTS)]),
      ),
    };
  });
}

function repeated(items: string[]): string | undefined {
  return items.find((item, i) => items.indexOf(item) !== i);
}

/**
 * Picks a visit's locale from its path, domain, cookie and `Accept-Language`.
 * @module
 */
import { parseCookies } from "../../shared/cookies.ts";
import type { DomainLocale, Locales } from "../../shared/config/settings.ts";
import { redirect } from "../response/location.ts";
import type { Outcome, Visit } from "../site.ts";
import { hostnameOf } from "./visit.ts";

/** The configured spelling of a locale that was named in any case. */
export function findLocale({ locales }: Locales, name: string | undefined): string | undefined {
  const wanted = name?.toLowerCase();
  return locales.find((locale) => locale.toLowerCase() === wanted);
}

/** The locale of paths without a prefix, on the domain that was asked for. */
export function defaultLocaleOf(visit: Visit, i18n: Locales): string {
  return domainOf(visit, i18n)?.defaultLocale ?? i18n.defaultLocale;
}

/** The step that sends a visitor from the bare root to the root of their own locale. */
export function detectLocale(visit: Visit): Outcome {
  if (visit.path !== "/" || visit.localeInPath || visit.isData) return;
  const { basePath, trailingSlash, i18n } = visit.site.manifest.settings;
  if (!i18n) return;
  const { headers } = visit.request;
  const chosen = findLocale(i18n, parseCookies(headers.get("cookie")).NEXT_LOCALE);
  const wanted = chosen ?? preferredLocale(headers.get("accept-language") ?? "", i18n);
  if (!wanted || wanted === visit.defaultLocale) return;

  const prefixed = `${basePath}/${wanted}${trailingSlash ? "/" : ""}${visit.search}`;
  if (!domainOf(visit, i18n)) return redirect(visit, prefixed, 307);
  const home = i18n.domains?.find(({ defaultLocale, locales }) =>
    defaultLocale === wanted || locales?.includes(wanted)
  );
  if (!home) return;
  const path = home.defaultLocale === wanted ? `${basePath || "/"}${visit.search}` : prefixed;
  return redirect(visit, `http${home.http ? "" : "s"}://${home.domain}${path}`, 307);
}

/** The best of the app's locales for an `Accept-Language` header. A bare language also asks for its regional forms. */
export function preferredLocale(header: string, i18n: Locales): string | undefined {
  const wishes = header.toLowerCase().split(",", 32).map((item) => {
    const [tag, weight = "q=1"] = item.split(";").map((part) => part.trim());
    return { tag, weight: Number(weight.slice("q=".length)) };
  });
  for (const { tag } of wishes.filter(({ weight }) => weight > 0).sort((a, b) => b.weight - a.weight)) {
    const locale = findLocale(i18n, tag) ?? i18n.locales.find((name) => name.toLowerCase().startsWith(`${tag}-`));
    if (locale) return locale;
  }
}

function domainOf(visit: Visit, { domains }: Locales): DomainLocale | undefined {
  if (!domains?.length) return;
  const hostname = hostnameOf(visit);
  return domains.find(({ domain }) => domain.split(":", 1)[0].toLowerCase() === hostname);
}

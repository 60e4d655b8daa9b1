/**
 * The domains of the `i18n` config. It stands apart so that starting the router does not load the code for links.
 * @module
 */

/** Whether a host is one of the domains of the `i18n` config. */
export function isLocaleDomain(hostname: string): boolean {
  return !!__SKERRY__.i18n?.domains?.some(({ domain }) => domain.split(":")[0].toLowerCase() == hostname);
}

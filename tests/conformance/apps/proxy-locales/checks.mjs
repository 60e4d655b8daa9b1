import assert from "node:assert/strict";

const shown = async (t, path, headers) => JSON.parse((await t.get(path, { headers })).$("pre").textContent);

async function redirect(t, path, headers) {
  const response = await t.get(path, { headers });
  return [response.status, response.headers.location?.replace(t.origin, "")];
}

export default {
  async "nextUrl has the locale apart from its pathname"(t) {
    const { url, ...parts } = (await t.get("/fr/tell?a=1")).json();
    assert.deepEqual(parts, { locale: "fr", defaultLocale: "en", pathname: "/tell", browser: null });
    assert.match(url, /^http:\/\/localhost:\d+\/fr\/tell\?a=1$/);
  },

  async "request.url does not follow the Host header, but the default locale does"(t) {
    const { url, locale, defaultLocale } = (await t.get("/tell", { headers: { host: "shop.de.test" } })).json();
    assert.deepEqual([new URL(url).hostname, locale, defaultLocale], ["localhost", "de", "de"]);
  },

  async "userAgent names the browser"(t) {
    const headers = { "user-agent": "Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0" };
    assert.equal((await t.get("/tell", { headers })).json().browser, "Firefox");
  },

  async "a redirect to a clone of nextUrl keeps the locale"(t) {
    assert.deepEqual(await redirect(t, "/fr/leave?a=1"), [307, "/fr/show/left?a=1"]);
    assert.deepEqual(await redirect(t, "/leave"), [307, "/show/left"]);
  },

  async "a rewrite to a clone of nextUrl keeps the locale, or changes it"(t) {
    assert.equal((await shown(t, "/fr/alias")).locale, "fr");
    assert.equal((await shown(t, "/alias?locale=fr")).locale, "fr");
  },

  async "a rewrite to a new URL has that URL's locale and query"(t) {
    const { locale, query } = await shown(t, "/fr/fresh?a=1");
    assert.deepEqual({ locale, query }, { locale: "en", query: { name: "fresh", b: "2" } });
  },

  async "a response header from the proxy is seen on req and on res"(t) {
    const { onRequest, onResponse } = await shown(t, "/show/x");
    assert.deepEqual([onRequest, onResponse], ["yes", "yes"]);
  },

  async "a page's cookie is added to the proxy's"(t) {
    assert.deepEqual((await t.get("/show/x")).headers["set-cookie"], ["proxy=1; Path=/", "page=1"]);
  },

  async "a domain has its own default locale"(t) {
    assert.equal((await shown(t, "/show/x", { host: "shop.de.test" })).locale, "de");
    assert.equal((await shown(t, "/fr/show/x", { host: "shop.de.test" })).locale, "fr");
  },

  async "detection at a domain's root leads to the domain of the preferred locale"(t) {
    const [status, location] = await redirect(t, "/", { host: "shop.en.test", "accept-language": "de" });
    assert.deepEqual([status, new URL(location).origin], [307, "https://shop.de.test"]);
  },

  async "a repeated param of a rewrite reaches the query as a list"(t) {
    assert.deepEqual((await shown(t, "/find/a/b")).query, { name: "found", words: ["a", "b"] });
  },
};

import assert from "node:assert/strict";
import { createHash, randomBytes } from "node:crypto";

export const packages = {
  "@trpc/server": "^11.0.0",
  express: "^5.1.0",
  formidable: "^3.5.0",
  "iron-session": "^8.0.0",
  "next-auth": "^4.24.0",
};
export const env = { NEXTAUTH_SECRET: "a made-up secret", NEXTAUTH_URL: "http://localhost" };

const cookiesOf = (response) => (response.headers["set-cookie"] ?? []).map((line) => line.split(";")[0]).join("; ");
const post = (t, path, type, body, cookie = "") =>
  t.get(path, { method: "POST", headers: { "content-type": type, cookie }, body });

async function signIn(t, password) {
  const csrf = await t.get("/api/auth/csrf");
  const form = new URLSearchParams({ csrfToken: csrf.json().csrfToken, name: "Ada", password, json: "true" });
  return post(t, "/api/auth/callback/credentials", "application/x-www-form-urlencoded", `${form}`, cookiesOf(csrf));
}

export default {
  async "next-auth signs in with credentials, and getServerSession finds the session"(t) {
    const headers = { cookie: cookiesOf(await signIn(t, "lighthouse")) };
    assert.equal((await t.get("/api/auth/session", { headers })).json().user.name, "Ada");
    assert.equal((await t.get("/account", { headers })).$("h1").textContent, "Ada");
    assert.equal((await t.get("/account")).$("h1").textContent, "Stranger");
  },

  async "next-auth refuses a wrong password"(t) {
    const response = await signIn(t, "guess");
    assert.equal(response.status, 401);
    assert.doesNotMatch(cookiesOf(response), /session-token/);
  },

  async "next-auth's middleware guards a page"(t) {
    const refused = await t.get("/members");
    assert.equal(refused.status, 307);
    assert.match(refused.headers.location, /\/api\/auth\/signin\?callbackUrl=%2Fmembers$/);
    const headers = { cookie: cookiesOf(await signIn(t, "lighthouse")) };
    assert.equal((await t.get("/members", { headers })).$("h1").textContent, "Members");
  },

  async "next-auth's signIn and useSession work in a browser"(t) {
    const page = await t.open("/account");
    await page.click("button");
    await page.getByText("authenticated as Ada").waitFor();
  },

  async "iron-session keeps a session across an API route and a page"(t) {
    const first = await t.get("/api/visits");
    const second = await t.get("/api/visits", { headers: { cookie: cookiesOf(first) } });
    assert.deepEqual([first.json(), second.json()], [{ visits: 1 }, { visits: 2 }]);
    assert.equal((await t.get("/visits", { headers: { cookie: cookiesOf(second) } })).$("h1").textContent, "2");
  },

  async "tRPC answers queries, batches, mutations and errors"(t) {
    assert.equal((await t.get("/api/trpc/greet?input=%22Ada%22")).json().result.data, "Ahoy Ada");
    const batch = await t.get(`/api/trpc/greet,greet?batch=1&input=${encodeURIComponent('{"0":"A","1":"B"}')}`);
    assert.deepEqual(batch.json().map(({ result }) => result.data), ["Ahoy A", "Ahoy B"]);
    assert.equal((await post(t, "/api/trpc/sum", "application/json", "[1,2,3]")).json().result.data, 6);
    assert.equal((await t.get("/api/trpc/nothing")).status, 404);
  },

  async "tRPC streams a subscription"(t) {
    const events = await t.get("/api/trpc/bells");
    assert.match(events.headers["content-type"], /^text\/event-stream/);
    assert.match(events.text, /data: 1\n[^]*data: 2\n/);
  },

  async "formidable receives a multipart upload whole"(t) {
    const bytes = randomBytes(3e6);
    const form = new FormData();
    form.set("title", "Chart of Skye");
    form.set("chart", new Blob([bytes], { type: "image/png" }), "skye.png");
    const response = await fetch(`${t.origin}/api/upload`, { method: "POST", body: form });
    const hash = createHash("sha256").update(bytes).digest("hex");
    assert.deepEqual(await response.json(), { title: ["Chart of Skye"], name: "skye.png", size: 3e6, hash });
  },

  async "an Express app can be an API route"(t) {
    const response = await post(t, "/api/express/boats/7", "application/json", '{"name":"Puffin"}');
    assert.equal(response.status, 201);
    assert.deepEqual(response.json(), { id: "7", name: "Puffin", type: "application/json" });
    assert.match(cookiesOf(response), /^boat=7$/);
    assert.equal((await t.get("/api/express/nowhere")).status, 404);
  },
};

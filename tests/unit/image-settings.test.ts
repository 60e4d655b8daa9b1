import assert from "node:assert/strict";
import { test } from "node:test";
import { Checker } from "../../src/compiler/project/config/checker.ts";
import { imageSettings } from "../../src/compiler/project/config/images.ts";
import { isPrivateHost } from "../../src/server/image/addresses.ts";
import { allowsImage, imageFlags } from "../../src/shared/config/images.ts";

const settingsOf = (images: unknown, nextVersion = 16) =>
  imageSettings(images, { basePath: "/shop", nextVersion }, new Checker("next.config.js"));

test("remote patterns match protocol, host, port, path and query", () => {
  const { remotePatterns } = settingsOf({
    domains: ["old.example"],
    remotePatterns: [
      { protocol: "https", hostname: "**.cdn.example", port: "", pathname: "/{a,b}/*/photos/**" },
      new URL("https://exact.example/only/**"),
    ],
  });
  const allows = (url: string) => allowsImage(remotePatterns, new URL(url));
  const allowed = [
    "http://old.example:81/x",
    "https://x.y.cdn.example/a/1/photos/2/3.png?v=1",
    "https://exact.example/only/a",
  ];
  assert.deepEqual(allowed.filter((url) => !allows(url)), []);
  assert.deepEqual(
    [
      "https://oldxexample/x",
      "https://old.example.other.example/x",
      "https://old.example@other.example/x",
      "https://xcdn.example/a/1/photos/2",
      "http://x.cdn.example/a/1/photos/2",
      "https://x.cdn.example:8443/a/1/photos/2",
      "https://x.cdn.example/c/1/photos/2",
      "https://x.cdn.example/a/1/2/photos/2",
      "https://exact.example/only/../private",
      "https://exact.example/only/a?v=1",
    ].filter(allows),
    [],
  );
});

test("defaults follow the app's Next.js version, and the path its base path", () => {
  const [old, current] = [settingsOf(undefined, 14), settingsOf(undefined)];
  assert.deepEqual([old.qualities, old.allSizes[0], old.localPatterns], [null, 16, null]);
  assert.deepEqual([current.qualities, current.allSizes[0], current.path], [[75], 32, "/shop/_next/image"]);
});

test("what browsers get of the config names no host", () => {
  assert.doesNotMatch(JSON.stringify(imageFlags(settingsOf({ domains: ["secret.example"] }))), /secret/);
});

test("a wrong field is named, with what it should be", () => {
  assert.throws(
    () => settingsOf({ domains: "a.example" }),
    /next\.config\.js: "images\.domains" must be a list of host/,
  );
  assert.throws(() => settingsOf({ remotePatterns: [{ pathname: "/" }] }), /objects with a hostname/);
  assert.throws(() => settingsOf({ qualities: [0] }), /qualities from 1 to 100/);
  assert.throws(() => settingsOf({ loader: "imgix" }), /"images\.path" is not set/);
});

// Only text is classified here: nothing is looked up or connected to.
test("private addresses are told from public ones", () => {
  const privates = [
    "127.0.0.1",
    "10.1.2.3",
    "172.31.0.1",
    "192.168.1.1",
    "169.254.0.1",
    "[::1]",
    "fd00::1",
    "a.localhost",
  ];
  assert.deepEqual([...privates, "[::ffff:7f00:1]", "2002:7f00:1::"].filter((host) => !isPrivateHost(host)), []);
  assert.deepEqual(["203.0.113.9", "172.32.0.1", "[2001:db8::1]", "cdn.example"].filter(isPrivateHost), []);
});

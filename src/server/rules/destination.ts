/**
 * Fills the destination of a rule with params. They come from the visitor, so each stays inside its part of the URL.
 * @module
 */
import { decodeLeniently } from "../../shared/routing/paths.ts";
import { parseQuery } from "../../shared/routing/query.ts";
import type { Destination, Template } from "../../shared/routing/rules.ts";
import { Refusal } from "../request/limits.ts";
import type { Params } from "./match.ts";

/** A destination with its params in place. `origin` is empty for this site. */
export interface Target {
  origin: string;
  path: string;
  search: string;
  hash: string;
}

const HOST_LABELS = /^[\w-]+(?:\.[\w-]+)*$/;
const DOT_SEGMENT = /\/(?:\.|%2e){1,2}(?:\/|$)/i;

/** Fills a template. `spell` makes a param's value fit for the place. */
export function fill(template: Template, params: Params, spell = (value: string) => value): string {
  let text = "";
  for (const part of template) {
    if (typeof part === "string") text += part;
    else {
      const value = [params.get(part.name) ?? []].flat().join("/");
      if (value) text += (part.before ?? "") + spell(value) + (part.after ?? "");
    }
  }
  return text;
}

/** Fills a destination. It keeps the pairs of `search` whose keys it does not set itself. */
export function fillDestination(to: Destination, params: Params, search: string, passParams = false): Target {
  const path = fill(to.path, params).replace(/\/{2,}/g, "/") || (to.origin ? "" : "/");
  if (DOT_SEGMENT.test(path)) throw new Refusal(400, "Bad Request");

  const pairs = to.query.map((pair) => fill(pair, params, forQuery));
  const own = parseQuery(pairs.join("&"));
  for (const [name, value] of passParams ? params : []) {
    if (!Object.hasOwn(own, name)) pairs.push(...[value].flat().map((item) => `${name}=${forQuery(item)}`));
  }
  const keys = new Set(pairs.map(keyOf));
  const query = [...search.slice(1).split("&").filter((pair) => pair && !keys.has(keyOf(pair))), ...pairs].join("&");
  return {
    origin: fill(to.origin ?? [], params, forHost),
    path,
    search: query && `?${query}`,
    hash: fill(to.hash, params),
  };
}

function forQuery(value: string): string {
  return value.replace(/[&=+;]/g, encodeURIComponent);
}

function forHost(value: string): string {
  if (!HOST_LABELS.test(value)) throw new Refusal(400, "Bad Request");
  return value;
}

function keyOf(pair: string): string {
  return decodeLeniently(pair.split("=", 1)[0].replaceAll("+", " "));
}

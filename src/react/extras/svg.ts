/**
 * The attributes of SVG whose names have dashes or a namespace.
 * @module
 */
import { attributeName } from "../../shared/document/dom-names.ts";

const NAMESPACES: Record<string, string | undefined> = {
  xlink: "http://www.w3.org/1999/xlink",
  xml: "http://www.w3.org/XML/1998/namespace",
};

/** The attribute for any prop, and its namespace if it has one. */
export function attributeFor(prop: string): [name: string, namespace?: string] {
  const name = attributeName(prop);
  return [name, NAMESPACES[/^(xlink|xml):/.exec(name)?.[1] ?? ""]];
}

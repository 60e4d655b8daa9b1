// Sets, changes and removes props on React and on our layer, in the browser and on the server.
import { attributesOf } from "./snapshot.js";

const VALUES = [
  ...["a", "", "1", "0", "true", "false", "javascript:run()", '<"&>', 0, 1, -1, 2.5, NaN, true, false, null],
  { toString: () => "object" },
  ["x", "y"],
  () => {},
  Symbol("s"),
  undefined,
];
const STYLE_VALUES = [0, 1, 2.5, "3px", " 4px ", "", null, true, "inherit", undefined];
const PROPERTIES = ["value", "checked", "selected", "muted", "multiple"];

function describe(container) {
  const node = container.querySelector("[data-subject]");
  if (!node) return "nothing";
  // The two block a script's URL with different words.
  const attributes = attributesOf(node).replace(/javascript:throw.*?(?="( |$|http))/g, "blocked");
  return `${node.namespaceURI}${attributes} ${
    PROPERTIES.filter((name) => name in Object.getPrototypeOf(node)).map((name) => `${node[name]}`.slice(0, 20))
  } ${node.innerHTML}`;
}

function elementOf({ createElement: h }, tag, props) {
  const [outer, inner] = tag.split(" ");
  const subject = h(inner ?? outer, { "data-subject": "", ...props });
  return inner ? h(outer, null, subject) : subject;
}

/** What each of a list of props comes to: on a new element, on one that had the props before, and on the server. */
function outcomes({ React, dom, client, server }, tag, sequence) {
  const [kept, fresh, parsed] = [0, 1, 2].map(() => document.createElement("div"));
  const [keptRoot, freshRoot] = [kept, fresh].map((node) => client.createRoot(node, { onUncaughtError() {} }));
  return sequence.flatMap((props, key) => {
    dom.flushSync(() => {
      keptRoot.render(elementOf(React, tag, props));
      freshRoot.render(React.createElement(React.Fragment, { key }, elementOf(React, tag, props)));
    });
    try {
      parsed.innerHTML = server.renderToString(elementOf(server.React, tag, props));
    } catch {
      parsed.innerHTML = "";
    }
    return [`changed: ${describe(kept)}`, `new: ${describe(fresh)}`, `server: ${describe(parsed)}`];
  });
}

function differences(tag, sequence) {
  const [expected, actual] = [self.react, self.skerry].map((library) => outcomes(library, tag, sequence));
  const show = (_, value) => /function|symbol|undefined/.test(typeof value) ? typeof value : value;
  return expected.flatMap((line, at) =>
    line === actual[at]
      ? []
      : `<${tag}> ${JSON.stringify(sequence[Math.floor(at / 3)], show)}\n  React  ${line}\n  Skerry ${actual[at]}`
  );
}

/** The differences for these props on a tag. "svg path" is a path inside an svg. */
export function compareAttributes(tag, names) {
  return names.flatMap((name) =>
    differences(
      tag,
      [...VALUES, "a"].filter((value) => isFair(tag, name, value)).map((value) => ({ [name]: value })).concat({}),
    )
  );
}

/** Leaves out the values that React warns against and makes no one thing of. */
function isFair(tag, name, value) {
  const isJunk = /function|symbol/.test(typeof value);
  if (/input|textarea|select/.test(tag) && /value|checked|selected|multiple/i.test(name)) return !isJunk;
  if (`${tag} ${name}` === "img src" || `${tag} ${name}` === "object data") {
    return !isJunk && typeof value !== "boolean" && value !== "javascript:run()";
  }
  return tag !== "my-element" || name !== "title" || typeof value === "string";
}

/** The differences for these CSS properties, and for every standard one that the browser knows. */
export function compareStyles(more) {
  const names = Object.keys(document.body.style).filter((name) => !/^(\d|webkit)/.test(name)).concat(more);
  return names.flatMap((name) =>
    differences("div", [...STYLE_VALUES, 1].map((value) => ({ style: { [name]: value } })).concat({}))
  );
}

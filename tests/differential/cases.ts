/**
 * Generates cases: a tree, which `app.js` turns into components, and the steps that `play.js` takes on it.
 * @module
 */
import fc from "fast-check";

const { array, boolean, constant, constantFrom, nat, oneof, record } = fc;

/** A record in which any field but the first few may be absent. */
const some = (required, optional = {}) =>
  record({
    ...required,
    ...Object.fromEntries(
      Object.entries(optional).map(([name, value]) => [name, oneof(constant(undefined), constant(undefined), value)]),
    ),
  }, { noNullPrototype: true });
const kind = (name, required, optional?) => some({ is: constant(name), ...required }, optional);
const words = (text) => constantFrom(...text.split(" "));
const few = (item, minLength = 0, maxLength = 3) => array(item, { minLength, maxLength, size: "max" });
const yes = constant(true);

const KEY = words("a b c");
const EVENTS = words(
  "onClick onClick onClickCapture onChange onChange onChangeCapture onInput onBeforeInput onSelect onFocus onBlur " +
    "onFocusCapture onKeyDown onKeyUp onKeyPress onMouseDown onMouseUp onMouseEnter onMouseLeave onMouseOver " +
    "onMouseOut onPointerEnter onPointerLeave onPointerDown onDoubleClick onScroll onScrollCapture onLoad onSubmit",
);

/** `has` names the features, beyond tags, lists and components, that a family of cases uses. */
function treeWith(has) {
  const when = (feature, value) => has.includes(feature) ? value : {};
  const handlers = when("input", {
    on: few(some({ name: EVENTS }, { does: words("set set stop prevent flush transition") }), 0, 5),
  });
  return fc.letrec((tie) => {
    const children = few(tie("node"));
    const component = kind("component", {
      type: words("function function other reducer memo forwardRef class class pure old"),
      children: few(tie("node"), 1),
    }, {
      key: KEY,
      given: tie("node"),
      ref: words("stable inline"),
      deps: words("once state"),
      isCutOff: yes,
      reads: nat(1),
      store: yes,
      sets: some({ at: nat(2), in: words("render layout passive") }),
      ...when("transitions", { defers: yes, pends: yes }),
      ...when("suspense", { waits: some({ from: nat(2), by: words("use throw") }) }),
      ...when("errors", { throws: some({ at: nat(2), in: words("render layout passive cleanup") }) }),
    });
    const field = kind("field", {
      type: words("text text number checkbox radio textarea select multiple"),
      control: words("follows follows refuses shouts free default"),
      ...handlers,
    }, {
      key: KEY,
      disabled: yes,
      // Which field has the focus in the end would follow from the order in which React hydrates boundaries.
      ...!has.includes("boundaries") && { autoFocus: yes },
    });
    const nested = [
      component,
      component,
      component,
      kind("tag", { tag: words("div div section span"), children, ...handlers }, {
        key: KEY,
        ref: words("stable inline cleanup"),
        varies: words("class style html focusable"),
      }),
      kind("choice", { options: few(tie("node"), 2) }),
      kind("list", {
        as: words("array set fragment"),
        items: few(tie("node"), 1, 4),
        orders: few(fc.shuffledSubarray([0, 1, 2, 3]), 2),
      }),
      kind("fragment", { children }, { key: KEY }),
      kind("array", { children }),
      kind("provider", { context: nat(1), children }, { isFixed: yes }),
      ...has.includes("portals") ? [kind("portal", { into: nat(1), children })] : [],
      ...has.includes("suspense") || has.includes("boundaries")
        ? Array(2).fill(kind("suspense", { children: few(tie("node"), 1) }, { fallback: tie("node") }))
        : [],
      ...has.includes("activity") ? Array(2).fill(kind("activity", { hiddenAt: nat(1), children })) : [],
      ...has.includes("errors") ? Array(2).fill(kind("boundary", { children: few(tie("node"), 1) })) : [],
    ];
    const leaf = oneof(
      kind("value", { value: constantFrom(null, false, "", 0, "x", " y ", "<&>") }),
      kind("count", {}),
      kind("consumer", { context: nat(1) }),
      kind("tag", { tag: words("button div"), children: constant([{ is: "count" }]), ...handlers }, { disabled: yes }),
      ...has.includes("input") ? [kind("tag", { tag: constant("img"), children: constant([]), ...handlers })] : [],
      ...Array(has.includes("input") ? 4 : 1).fill(field),
    );
    return {
      node: oneof(
        { maxDepth: 4, depthSize: "large", withCrossShrink: true },
        { arbitrary: leaf, weight: 4 },
        ...nested,
      ),
      top: few(oneof(...nested), 1, 2),
    };
  }).top;
}

function stepWith(has) {
  const target = nat(11);
  const how = words(`plain plain flush same twice${has.includes("transitions") ? " transition transition" : ""}`);
  const updates = [
    kind("set", { targets: few(some({ target, how }), 1) }),
    kind("set", { targets: few(some({ target, how }), 1) }),
    kind("render", { how }),
    kind("store", {}),
  ];
  const input = [
    kind("click", { target }),
    kind("click", { target }),
    kind("type", { target, text: words("1 a . 0") }),
    kind("type", { target, text: words("1 a") }),
    kind("press", { target, key: words("Backspace ArrowLeft Enter Tab") }),
    kind("hover", { target }),
    kind("choose", { target, option: nat(2) }),
    kind("dispatch", { target, type: words("scroll load change input submit dblclick"), bubbles: boolean() }),
  ];
  return oneof(
    ...updates,
    kind("focus", { target }),
    ...has.includes("input") ? input : [],
    ...has.includes("suspense") ? Array(2).fill(kind("resolve", { target })) : [],
  );
}

function family(share, features, options = {}) {
  const has = features.split(" ");
  const fixed = Object.fromEntries(Object.entries(options).map(([name, value]) => [name, constant(value)]));
  const inBoundary = (children) => has.includes("suspense") ? [{ is: "suspense", children }] : children;
  return { share, cases: some({ tree: treeWith(has).map(inBoundary), steps: few(stepWith(has), 1, 7), ...fixed }) };
}

/**
 * Each family's share of the cases. Where React throws renders away, it calls components more often than it has to, so
 * those families leave calls out of the log, and compare all that is committed.
 */
export const FAMILIES = {
  "updates": family(0.215, "portals", { logsRenders: true }),
  "transitions and deferred values": family(0.1, "transitions", { logsRenders: true }),
  "input from scripts": family(0.2, "input portals", { logsRenders: true }),
  "input from a mouse and a keyboard": family(0.015, "input portals", { logsRenders: true, isReal: true }),
  "Suspense": family(0.12, "suspense transitions portals"),
  "Activity": family(0.05, "activity"),
  "errors": family(0.1, "errors portals"),
  "hydration": family(0.1, "input", { logsRenders: true, serverCount: 0 }),
  "hydration of other HTML": family(0.1, "boundaries", { serverCount: 1 }),
};

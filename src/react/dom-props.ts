/**
 * React's DOM props in the browser: event names, units, attribute spellings and controlled fields.
 * @module
 */
import { dashed, DASHED_IN_SVG, FOLLOWED, inertUrl, SPELLED_OUT, styleValue } from "../shared/document/dom-names.ts";
import { type InnerVNode, options } from "./internals.ts";
import { settle } from "./scheduler.ts";

type Props = Record<string, unknown>;
type Field = HTMLInputElement & { options?: HTMLOptionsCollection; _props?: Props };

// React's change event is the DOM's input event, and its focus events bubble.
const EVENTS: Record<string, string> = { Change: "input", Focus: "focusin", Blur: "focusout", DoubleClick: "dblclick" };

/** Hooks the translation into Preact's diff. */
export function installDomProps(): void {
  const { __b: beforeDiff, diffed } = options;
  options.__b = (vnode) => {
    if (typeof vnode.type == "string") vnode.props = domProps(vnode.type, vnode.props) as typeof vnode.props;
    beforeDiff?.(vnode);
  };
  options.diffed = (vnode) => {
    const { type, props, __e } = vnode as InnerVNode;
    const field = __e as Field;
    if (typeof type == "string" && /^(input|select|textarea|button)$/.test(type)) {
      const mounting = !field._props;
      field._props = props;
      if (type == "select" || props.type == "number") {
        show(field, props.value ?? (mounting ? props.defaultValue : null));
      }
      if (mounting && props.autoFocus) queueMicrotask(() => field.focus());
    }
    diffed?.(vnode);
  };
  // Once handlers and the render that they caused are done, a controlled field shows its props again.
  addEventListener("input", (event) =>
    queueMicrotask(() => {
      const target = event.target as Field;
      settle();
      (target.type == "radio" ? document.getElementsByName(target.name) : [target]).forEach(restoreField);
    }));
}

/** Makes a controlled field show what its props say. */
export function restoreField(node: Element): void {
  const field = node as Field;
  const { value, checked } = field._props ?? {};
  if (checked != null) field.checked = !!checked;
  if (field.type != "file") show(field, value);
}

function show(field: Field, value: unknown): void {
  if (value == null) return;
  if (field.multiple && field.options) {
    for (const option of field.options) option.selected = [value].flat().map(String).includes(option.value);
  } else if (field.value != (field.type == "number" && field.value ? value : `${value}`)) {
    field.value = value as string;
  }
}

// Preact may diff one element many times, so translating the result again must change nothing.
function domProps(type: string, props: Props): Props {
  const result: Props = {};
  for (let name in props) {
    let value = props[name];
    if (name == "children") {
      if (type == "noscript") continue;
    } else if (/^on[A-Z]/.test(name)) {
      name = name.replace(
        /^on(Change|Focus|Blur|DoubleClick)(?=Capture|$)/,
        (same, event) => event == "Change" && props.type == "file" ? same : `on${EVENTS[event]}`,
      );
      // `onInput` and `onChange` have become one.
      const [first, second] = [result[name], value] as (EventListener | undefined)[];
      if (first) value = (event: Event) => (first(event), second?.(event));
    } else if (name == "style" && value?.constructor == Object) {
      const style = value = { ...value } as Props;
      for (const key in style) style[key] = style[key] === false ? "" : styleValue(key, style[key]);
    } else if (SPELLED_OUT.test(name) || name == "translate") {
      // Under another case the name is no DOM property, which would read the word "false" as true.
      if (name[4] != "-") name = name.toUpperCase();
      if (typeof value == "boolean") value = `${value}`;
    } else {
      if (value === null || (value === false && name != "checked" && name != "value")) value = undefined;
      if (!__SKERRY__.traits.allowsJavascriptUrls && FOLLOWED.test(name)) value = inertUrl(value);
      if (name == "download" && value === true) value = "";
      if (DASHED_IN_SVG.test(name) && !type.includes("-")) name = dashed(name);
    }
    if (!/^suppress[A-Z]/.test(name)) result[name] = value;
  }
  // Hidden from Preact, which would turn the "1.0" of somebody typing 1.05 into "1".
  if (props.type == "number") Object.defineProperty(result, "value", { value: props.value, enumerable: false });
  return result;
}

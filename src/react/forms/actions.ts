/**
 * Lets a form's `action` and a button's `formAction` be functions. The compiler imports this into the modules that may
 * pass one, so that other apps do not load it.
 * @module
 */
import { type InnerVNode, options } from "../internals.ts";
import { restoreField } from "../dom-props.ts";
import { type FormStatus, IDLE, STATUS_EVENT, statuses } from "./status.ts";
import "../semantics.ts";
import { runAction } from "../transitions.ts";

const actions = new WeakMap<object, FormStatus["action"]>();

function announce(form: Element, status: FormStatus): void {
  statuses.set(form, status);
  form.dispatchEvent(new Event(STATUS_EVENT));
}

function submit(event: SubmitEvent): void {
  const form = event.target as HTMLFormElement;
  const { submitter } = event;
  const action = submitter?.hasAttribute("formaction") ? null : actions.get(submitter!) ?? actions.get(form);
  if (!action || event.defaultPrevented) return;
  event.preventDefault();
  const data = new FormData(form, submitter);
  announce(form, { pending: true, data, method: form.getAttribute("method") ?? "get", action });
  runAction(() => action(data), () => {
    announce(form, IDLE);
    // A field named "reset" would hide the method.
    HTMLFormElement.prototype.reset.call(form);
    form.querySelectorAll("input,select,textarea").forEach(restoreField);
  }, (error) => reportError(error));
}

const { __b: beforeDiff, diffed } = options;
options.__b = (vnode) => {
  const { type, props } = vnode as InnerVNode;
  const name = type == "form" ? "action" : "formAction";
  if (typeof type == "string" && typeof props[name] == "function") {
    // Preact would write the function's text into the attribute. As a listener it is harmless, and stays in the props.
    vnode.props = { ...props, [name]: undefined, onaction: props[name] } as typeof vnode.props;
  }
  beforeDiff?.(vnode);
};
options.diffed = (vnode) => {
  const { type, props, __e: node } = vnode as InnerVNode;
  if (type == "form" || type == "button" || type == "input") actions.set(node!, props.onaction as FormStatus["action"]);
  diffed?.(vnode);
};
addEventListener("submit", submit);

/**
 * Lets a form's `action` and a button's `formAction` be functions.
 * @module
 */
import { fail } from "../reconciler/errors.ts";
import type { Fiber } from "../reconciler/fiber.ts";
import { fibers } from "../reconciler/tree.ts";
import { runAction } from "../transitions.ts";
import { announce, type FormStatus, requestFormReset } from "./status.ts";

/** Runs the action of a form that has been submitted, if that is a function. */
export function submit(event: SubmitEvent, fiber: Fiber): void {
  const form = fiber.node as Element as HTMLFormElement;
  const { submitter } = event;
  const action = submitter && (fibers.get(submitter)?.props?.formAction ?? submitter.getAttribute("formaction")) ||
    fiber.props!.action;
  if (typeof action != "function" || event.defaultPrevented) return;
  event.preventDefault();
  const data = new FormData(form, submitter);
  const status: FormStatus = { pending: true, data, method: form.getAttribute("method") ?? "get", action };
  announce(fiber, status);
  runAction(() => {
    requestFormReset(form);
    return action(data);
  }, (error) => fail(fiber, error));
}

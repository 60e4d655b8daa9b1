/**
 * What a form does around its action: `useFormStatus` and the reset.
 * @module
 */
import { restoreField } from "../events/change.ts";
import { foreign } from "../foreign/dispatcher.ts";
import { useLayoutEffect, useState } from "../hooks.ts";
import type { Field } from "../host/values.ts";
import { currentDraft } from "../reconciler/current.ts";
import { type Fiber, URGENT } from "../reconciler/fiber.ts";
import { schedule, timing, withTiming } from "../reconciler/scheduler.ts";
import { inTransition } from "../reconciler/transition-lanes.ts";
import { fibers, pathFrom } from "../reconciler/tree.ts";

/** What `useFormStatus` gives. All but `pending` are null while the form is idle. */
export interface FormStatus {
  pending: boolean;
  data: FormData | null;
  method: string | null;
  action: ((data: FormData) => unknown) | null;
}

interface Form extends Fiber {
  status?: FormStatus;
  watchers?: Set<(status: FormStatus) => void>;
}

const IDLE: FormStatus = { pending: false, data: null, method: null, action: null };

/** Tells a watcher of a status at once, and of its end along with the transition. */
function tell(watcher: (status: FormStatus) => void, status: FormStatus): void {
  withTiming({ lane: URGENT, isPrompt: true }, () => watcher(status));
  inTransition(() => watcher(IDLE));
}

/** Says that a form's action has begun. */
export function announce(form: Form, status: FormStatus): void {
  form.status = status;
  form.watchers?.forEach((watcher) => tell(watcher, status));
}

/** Resets a form's uncontrolled fields when the transition that is under way is shown, and so to their new defaults. */
export function requestFormReset(node: HTMLFormElement): void {
  const form: Form = fibers.get(node)!;
  const lane = inTransition(() => timing.lane);
  form.commit = ({ scope }, commit, proceed) => {
    proceed(commit);
    if (!(scope!.lanes & lane)) return;
    form.commit = form.status = undefined;
    // A field named "reset" would hide the method.
    commit.layout.unshift(() => {
      HTMLFormElement.prototype.reset.call(node);
      Element.prototype.querySelectorAll.call(node, "input,select,textarea").forEach((field) =>
        restoreField(field as Field)
      );
    });
  };
  schedule(form, lane);
}

/** The state of the action of the form that this component is in. */
export function useFormStatus(): FormStatus {
  if (foreign.H) return foreign.H.useHostTransitionStatus?.() ?? IDLE;
  if (!__SKERRY__.browser) return useState(IDLE)[0];
  const form: Form | undefined = pathFrom(currentDraft().fiber).find(({ type }) => type == "form");
  const [status, setStatus] = useState(IDLE);
  useLayoutEffect(() => {
    if (!form) return;
    if (form.status) tell(setStatus, form.status);
    (form.watchers ??= new Set()).add(setStatus);
    return () => void form.watchers!.delete(setStatus);
  }, []);
  return status;
}

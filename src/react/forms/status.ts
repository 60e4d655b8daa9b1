/**
 * `useFormStatus`, and the record of which forms are being submitted.
 * @module
 */
import { useLayoutEffect, useState } from "preact/hooks";
import { tagsAround, useInstance } from "../instance.ts";

/** What `useFormStatus` gives. All but `pending` are null while the form is idle. */
export interface FormStatus {
  pending: boolean;
  data: FormData | null;
  method: string | null;
  action: ((data: FormData) => unknown) | null;
}

/** The event by which a form announces its status. */
export const STATUS_EVENT = "skerry:status";

/** The status of a form that is not being submitted. */
export const IDLE: FormStatus = { pending: false, data: null, method: null, action: null };

/** The status of each form that has been submitted. */
export const statuses: WeakMap<Element, FormStatus> = /* @__PURE__ */ new WeakMap();

/** The state of the action of the form that this component is in. */
export function useFormStatus(): FormStatus {
  if (!__SKERRY__.browser) return IDLE;
  const instance = useInstance();
  const [status, setStatus] = useState(IDLE);
  useLayoutEffect(() => {
    const form = tagsAround(instance).find(({ type }) => type == "form")?.node;
    if (!form) return;
    const read = () => setStatus(statuses.get(form) ?? IDLE);
    read();
    form.addEventListener(STATUS_EVENT, read);
    return () => form.removeEventListener(STATUS_EVENT, read);
  }, []);
  return status;
}

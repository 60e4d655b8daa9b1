/**
 * `next/form`: a GET form that navigates without loading a new document.
 * @module
 */
import { type ComponentChildren, type FormHTMLAttributes, h } from "preact";
import { useContext } from "preact/hooks";
import { RouterContext } from "./rendering/context.ts";
import { resolveLink } from "./router/href.ts";
import { live } from "./router/live.ts";

/** The attributes of a form, and how to navigate. */
export interface FormProps extends Omit<FormHTMLAttributes<HTMLFormElement>, "action" | "onSubmit"> {
  /** The path to go to, with the fields as its query. */
  action: string;
  replace?: boolean;
  scroll?: boolean;
  /** Accepted, and as in Next's Pages Router without effect. */
  prefetch?: false | null;
  onSubmit?(event: SubmitEvent): void;
}

/** Without JavaScript it is an ordinary form. */
export default function Form(
  { action, replace, scroll, prefetch: _, onSubmit, ...rest }: FormProps,
): ComponentChildren {
  const place = useContext(RouterContext);

  function submit(event: SubmitEvent): void {
    onSubmit?.(event);
    const form = event.currentTarget as HTMLFormElement;
    const button = event.submitter as HTMLButtonElement | null;
    if (event.defaultPrevented || button?.formTarget || button?.formMethod == "post") return;
    event.preventDefault();
    const url = new URL(button?.getAttribute("formaction") ?? form.getAttribute("action")!, location.href);
    const fields = [...new FormData(form, button)].map((
      [name, value],
    ) => [name, typeof value == "string" ? value : value.name]);
    url.search = `${new URLSearchParams(fields)}`;
    const target = url.href.replace(location.origin, "");
    live.navigate(target, target, { scroll }, replace ? "replace" : undefined);
  }
  return h("form", {
    ...rest,
    action: typeof action == "string" && !action.startsWith("//") ? resolveLink(place, action)[1] : action,
    onSubmit: typeof action == "string" ? submit : onSubmit,
  });
}

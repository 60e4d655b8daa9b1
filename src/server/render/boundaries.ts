/**
 * Suspense and error boundaries on the server, built from holes.
 * @module
 */
import { note } from "../../react/watching.ts";
import { unlessAborted } from "../../shared/deadline.ts";
import { WAITS } from "../../shared/document/needs.ts";
import { addHole, deferred, type Pass, settle } from "./holes.ts";
import { renderNode } from "./node.ts";
import { type Scope, type Subject, takeId, withIds } from "./state.ts";

const hidden = new WeakSet<object>();

/** Logs an error, once, and returns the one that visitors may see. */
export function hiddenError(error: unknown, { site, visit }: Subject): Error {
  if (hidden.has(error as object)) return error as Error;
  if ((error as Error | undefined)?.name !== "AbortError") site?.report(error, visit);
  const shown = new Error(
    __SKERRY__.dev ? `${(error as Error | undefined)?.message ?? error}` : "An error occurred on the server.",
  );
  hidden.add(shown);
  return shown;
}

/** A hole for a component that threw a promise. One that waits for code is `blocking`: it is never streamed. */
export function waitFor(thenable: PromiseLike<unknown>, blocking: boolean, scope: Scope, retry: () => string): string {
  return addHole(scope.render, async (pass) => {
    if (!blocking && !("blocking" in thenable)) pass.suspend();
    // After a rejection the component renders again too, and throws the reason itself.
    await unlessAborted(Promise.resolve(thenable).catch(() => {}), scope.render.signal);
    return settle(retry(), pass);
  });
}

/** HTML that a later part may replace, up to the comment that closes the range which it is in. */
function pending(id: string, html: string, attribute = ""): string {
  return `<template id="${id}"${attribute}></template>${html}`;
}

/** The same, in a range of its own. */
function replaceable(id: string, html: string, attribute = ""): string {
  return `<!--$s-->${pending(id, html, attribute)}<!--/$s-->`;
}

/** Renders a `Suspense`. If its children wait and the page streams, it shows the fallback and they follow as a part. */
export function renderSuspense(props: Record<string, unknown>, scope: Scope): string {
  // A browser hydrates what is between the comments by itself, and renders only that afresh if it does not match.
  const isMarked = scope.within ? scope.within === "island" : scope.render.mode === "page" && !scope.render.inDocument;
  const html = renderContent(props, scope, isMarked);
  return isMarked ? `<!--$s-->${html}<!--/$s-->` : html;
}

function renderContent({ children, fallback }: Record<string, unknown>, scope: Scope, isMarked: boolean): string {
  const { render } = scope;
  const prefix = takeId(scope);
  const id = `part-${prefix}`;
  const standIn = isMarked ? pending : replaceable;
  const before = render.holes.length;
  const inner = withIds(scope, prefix);
  const renderChildren = () => renderNode(children, inner);
  // As in React, what fails here is left for the browser to render, where there is one and no boundary comes first.
  const leave = (error: unknown) => {
    hiddenError(error, render.subject);
    note(WAITS);
    return standIn(id, renderNode(fallback, withIds(scope, id)), ' data-failed=""');
  };
  const html = render.mode === "page" && !render.subject.catches
    ? guard(scope, renderChildren, leave)
    : renderChildren();
  // An island owns its DOM from the moment it wakes, so nothing inside one is swapped in later.
  if (render.holes.length === before || scope.within) return html;

  return addHole(render, async (pass) => {
    const { sink } = pass;
    if (!sink) return settle(html, pass);
    const suspended = deferred();
    const sent = deferred<unknown>();
    const content = settle(html, { ...pass, suspend: suspended.resolve, sent: sent.promise });
    const ready = await Promise.race([content, suspended.promise]).catch((error) => {
      sent.resolve(pass.sent);
      throw error;
    });
    if (typeof ready === "string") {
      sent.resolve(pass.sent);
      return ready;
    }
    const part = Promise.all([content, pass.sent]).then(([late]) => sink.send(id, late), async (error) => {
      await pass.sent;
      if (render.mode !== "page") return pass.fail(error);
      // The browser has the code, so it renders the part itself and meets the error there.
      hiddenError(error, render.subject);
      sink.send(id, "");
    });
    sent.resolve(part);
    sink.track(part);
    return standIn(id, await settle(renderNode(fallback, withIds(scope, id)), pass));
  });
}

/** Renders `attempt`, or `recover` if that fails, be it now, in a hole, or in a part that streams later. */
export function guard(scope: Scope, attempt: () => string, recover: (error: unknown) => string): string {
  const { render } = scope;
  const before = render.holes.length;
  let html: string;
  try {
    html = attempt();
  } catch (error) {
    return recover(error);
  }
  if (render.holes.length === before) return html;

  const id = `guard-${render.holes.length}`;
  return addHole(render, async (pass) => {
    const fail: Pass["fail"] = async (error) => {
      try {
        pass.sink!.send(id, await settle(recover(error), { ...pass, sink: undefined }));
      } catch (worse) {
        await pass.fail(worse);
      }
    };
    try {
      const content = await settle(html, { ...pass, fail });
      return render.mode !== "page" && content.includes('<template id="part-') ? replaceable(id, content) : content;
    } catch (error) {
      return settle(recover(error), pass);
    }
  });
}

/**
 * The parts of React's DOM that a small page seldom needs. The compiler imports this into each of the app's files that
 * mentions one of them, and into every package that uses React.
 * @module
 */
import { learnSources } from "../events/listen.ts";
import { queued } from "../events/synthetic.ts";
import { adoptElement } from "../foreign/elements.ts";
import { submit } from "../forms/actions.ts";
import { extensions } from "../reconciler/extensions.ts";
import { setCustomProp } from "./custom-elements.ts";
import { keepCaret } from "./editable.ts";
import { deriveEvents, onSelectionChange, SOURCES } from "./events.ts";
import { hoist } from "./head.ts";
import { keyFields } from "./keys.ts";
import { elementForPromise } from "./promises.ts";
import { showSelect } from "./select.ts";
import { attributeFor } from "./svg.ts";

if (__SKERRY__.browser) {
  learnSources(SOURCES);
  // A web worker may import a package that uses React.
  self.document?.addEventListener("selectionchange", onSelectionChange);
  Object.assign(extensions, { attributeFor, keepCaret, keyFields, setCustomProp, showSelect });
  extensions.elementFor = (child) => adoptElement(child) ?? elementForPromise(child);
  if (!__SKERRY__.traits.leavesMetadata) extensions.hoist = hoist;
  extensions.afterEvent = (event, target) => {
    deriveEvents(event, target);
    if (event.type == "submit") queued.push(() => submit(event as SubmitEvent, target));
  };
}

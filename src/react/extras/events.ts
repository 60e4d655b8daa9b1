/**
 * The events that React works out from others, apart from `onChange`: entering and leaving, a change of selection, and
 * text that is about to be entered.
 * @module
 */
import { isTextField } from "../events/change.ts";
import { handling } from "../events/listen.ts";
import { bothPhases, handlersOf, queueHandlers } from "../events/synthetic.ts";
import type { Field } from "../host/values.ts";
import type { Fiber, Props } from "../reconciler/fiber.ts";
import { fibers, pathFrom } from "../reconciler/tree.ts";

/** For each of them, the DOM's events that it comes from. */
export const SOURCES: Record<string, string> = {
  onMouseEnter: "mouseout mouseover",
  onMouseLeave: "mouseout mouseover",
  onPointerEnter: "pointerout pointerover",
  onPointerLeave: "pointerout pointerover",
  onSelect: "focusin focusout keydown keyup mousedown mouseup contextmenu dragend selectionchange",
  onBeforeInput: "textInput",
};

/** The text field that has the focus. */
let focused: Field | undefined;
let lastSelection: unknown[] = [];
let isMouseDown = false;

/** Calls the handlers of whichever of these events follow from one of the DOM's. */
export function deriveEvents(event: Event, target: Fiber): void {
  enterAndLeave(event as MouseEvent, target);
  if (event.type != "selectionchange") select(event, target.node);
  if (event.type == "textInput") {
    queueHandlers(bothPhases(pathFrom(target), "onBeforeInput"), event, { type: "beforeinput" });
  }
}

/** Listens at the document. As in React, a change that is told to a field itself is noticed with the next key or click. */
export function onSelectionChange(event: Event): void {
  if (focused && !fiberAround(event.target as Node)) handling(() => select(event));
}

/** The fiber of the nearest element that has one. */
function fiberAround(node: Node | null): Fiber | undefined {
  return node ? fibers.get(node) ?? fiberAround(node.parentNode) : undefined;
}

/** Calls `onMouseLeave` and `onMouseEnter`, or those for pointers, along the component tree. */
function enterAndLeave(event: MouseEvent, target: Fiber): void {
  const [, device, direction] = /^(mouse|pointer)(out|over)$/.exec(event.type) ?? [];
  if (!device) return;
  const other = fiberAround(event.relatedTarget as Node | null);
  // The event for leaving one of our elements has already said where the pointer went.
  if (direction == "over" && other) return;
  const [from, to] = direction == "out" ? [target, other] : [other, target];
  const [left, entered] = [pathFrom(from), pathFrom(to)];
  const name = device == "mouse" ? "onMouse" : "onPointer";
  const [fromNode, toNode] = [from?.node ?? window, to?.node ?? window];
  const leaving = handlersOf(left.filter((fiber) => !entered.includes(fiber)), `${name}Leave`);
  const entering = handlersOf(entered.filter((fiber) => !left.includes(fiber)), `${name}Enter`).reverse();
  queueHandlers(leaving, event, { type: `${device}leave`, target: fromNode, relatedTarget: toNode });
  queueHandlers(entering, event, { type: `${device}enter`, target: toNode, relatedTarget: fromNode });
}

/** Calls `onSelect` if the selection in the focused field is not what it last was. */
function select(event: Event, target?: Element): void {
  const { type } = event;
  if (type == "focusin" || type == "focusout") {
    const isText = isTextField(target!) || (target as HTMLElement).contentEditable == "true";
    focused = type == "focusin" && isText ? target as Field : undefined;
    lastSelection = [];
  }
  // The end of a press is heard only where a handler needs it.
  if (type == "mousedown") isMouseDown = !!fibers.get(target!)?.root.events.has("selectionchange");
  if (/^(mouseup|contextmenu|dragend)$/.test(type)) isMouseDown = false;
  if (isMouseDown || !/^(mouseup|contextmenu|dragend|selectionchange|keydown|keyup)$/.test(type)) return;
  const fiber = focused && focused == focused.ownerDocument.activeElement && fibers.get(focused);
  if (!focused || !fiber) return;
  const { anchorNode, anchorOffset, focusNode, focusOffset }: Props = getSelection()!;
  const selection = focused.selectionStart == null
    ? [anchorNode, anchorOffset, focusNode, focusOffset]
    : [focused.selectionStart, focused.selectionEnd];
  if (selection.every((part, at) => part === lastSelection[at])) return;
  lastSelection = selection;
  queueHandlers(bothPhases(pathFrom(fiber), "onSelect"), event, { type: "select", target: focused });
}

// What a visitor does. `real` goes through Chromium's own mouse and keyboard, and `scripted` makes the same things
// happen from inside the page, which is how tests and custom controls do it, and is far quicker.

const nextFrame = () => new Promise(requestAnimationFrame);

async function drive(...command) {
  await self.visitor(...command);
  // The browser works out what is under the mouse, and tells of a new selection, with its next frame.
  await nextFrame();
  await nextFrame();
}

function pointIn(node) {
  const { left, top } = node.getBoundingClientRect();
  return [left + 4, top + 4];
}

export const real = {
  // The list of a select is a window of its own, which would take all input from here on.
  click: (node) =>
    drive("mouse", document.elementFromPoint(...pointIn(node))?.closest("select") ? "move" : "click", ...pointIn(node)),
  hover: (node) => drive("mouse", "move", ...pointIn(node)),
  type: (node, { text }) => (node.focus(), drive("keyboard", "type", text)),
  press(node, { key }) {
    node.focus();
    // Tab would take the focus out of the page.
    return drive("keyboard", "press", node.localName === "select" || key === "Tab" ? "ArrowDown" : key);
  },
  reset: () => drive("mouse", "move", 0, 0),
};

let hovered = null;

function fire(node, Kind, type, fields) {
  return node.dispatchEvent(new Kind(type, { bubbles: true, cancelable: true, ...fields }));
}

export const scripted = {
  click(node) {
    if (fire(node, MouseEvent, "mousedown")) node.focus();
    fire(node, MouseEvent, "mouseup");
    node.click();
  },
  hover(node) {
    for (const [Kind, device] of [[PointerEvent, "pointer"], [MouseEvent, "mouse"]]) {
      if (hovered) fire(hovered, Kind, `${device}out`, { relatedTarget: node });
      fire(node, Kind, `${device}over`, { relatedTarget: hovered });
    }
    hovered = node;
  },
  type(node, { text }) {
    node.focus();
    if (node === document.activeElement) document.execCommand("insertText", false, text);
  },
  press(node, { key }) {
    node.focus();
    if (fire(node, KeyboardEvent, "keydown", { key }) && key === "Backspace") document.execCommand("delete");
    fire(node, KeyboardEvent, "keyup", { key });
  },
  focus: (node) => node.focus(),
  choose(node, { option }) {
    // As testing libraries do, this goes round the setter through which React sees what scripts assign.
    if (node.matches("input,select,textarea")) Reflect.set(Object.getPrototypeOf(node), "value", option, node);
    fire(node, Event, "change");
  },
  dispatch(node, { type, bubbles }) {
    if (type !== "load" || node.localName === "img") {
      fire(node, Event, type, { bubbles: bubbles && !/scroll|load/.test(type) });
    }
  },
  reset: () => hovered = null,
};

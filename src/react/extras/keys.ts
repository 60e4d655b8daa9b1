/**
 * The fields of keyboard events, which React fills in where an event lacks them. Autofill, for one, sends no key.
 * @module
 */
import type { Props } from "../reconciler/fiber.ts";

const OLD_NAMES: Record<string, string | undefined> = {
  Esc: "Escape",
  Spacebar: " ",
  Left: "ArrowLeft",
  Up: "ArrowUp",
  Right: "ArrowRight",
  Down: "ArrowDown",
  Del: "Delete",
};
const BY_CODE: Record<number, string | undefined> = {
  8: "Backspace",
  9: "Tab",
  13: "Enter",
  16: "Shift",
  17: "Control",
  18: "Alt",
  27: "Escape",
  32: " ",
  33: "PageUp",
  34: "PageDown",
  35: "End",
  36: "Home",
  37: "ArrowLeft",
  38: "ArrowUp",
  39: "ArrowRight",
  40: "ArrowDown",
  45: "Insert",
  46: "Delete",
};
const ENTER = 13;
const LINE_FEED = 10;

/** What React's event has in the place of the DOM's fields. */
export function keyFields({ type, key, keyCode, charCode }: Props): Props {
  const given = key && key != "Unidentified" && (OLD_NAMES[key] ?? key);
  if (type != "keypress") return { key: given || (BY_CODE[keyCode] ?? "Unidentified"), charCode: 0, which: keyCode };
  const code = charCode == LINE_FEED || (!charCode && keyCode == ENTER) ? ENTER : charCode;
  return {
    key: given || (code == ENTER ? "Enter" : String.fromCharCode(code)),
    charCode: code,
    keyCode: 0,
    which: code,
  };
}

/**
 * A node loses the focus when it is moved, so a commit gives it back.
 * @module
 */
import { extensions } from "../reconciler/extensions.ts";

/** Returns the function that restores the focus and the selection as they are now. */
export function keepFocus(container: Node): () => void {
  const owner = container.ownerDocument ?? document;
  const focused = owner.activeElement as HTMLInputElement | null;
  const { selectionStart, selectionEnd } = focused ?? {};
  const restoreCaret = focused && extensions.keepCaret?.(focused);
  return () => {
    if (!focused?.isConnected || owner.activeElement == focused) return;
    focused.focus({ preventScroll: true });
    if (selectionStart != null && focused.selectionStart != null) {
      focused.setSelectionRange(selectionStart, selectionEnd!);
    }
    restoreCaret?.();
  };
}

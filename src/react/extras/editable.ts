/**
 * The selection in an element with `contentEditable`, which is lost when that is moved.
 * @module
 */

/** Returns the function that restores the selection as it is now. */
export function keepCaret(focused: HTMLElement): (() => void) | undefined {
  if (!focused.isContentEditable) return;
  const selection = focused.ownerDocument.getSelection()!;
  const { anchorNode, anchorOffset, focusNode, focusOffset } = selection;
  const within = (node: Node, offset: number) => Math.min(offset, node.nodeValue?.length ?? node.childNodes.length);
  return () => {
    if (!anchorNode?.isConnected || !focusNode?.isConnected) return;
    selection.setBaseAndExtent(anchorNode, within(anchorNode, anchorOffset), focusNode, within(focusNode, focusOffset));
  };
}

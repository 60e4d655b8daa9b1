/**
 * Takes other scripts' changes out of the DOM while it hydrates, and puts them back afterwards.
 * @module
 */
import type { Changes } from "../../page/router/live.ts";

type Parent = Node & { moveBefore?(node: Node, before: Node | null): void };

/** Restores the DOM that the server sent, and returns the function that makes the changes again. */
export function undoChanges({ observer, records }: Changes): () => void {
  const all = [...records, ...observer.takeRecords()].filter(({ removedNodes }) =>
    // Style libraries move the server's tags to the head as they load, and count on that having happened.
    removedNodes[0]?.nodeName != "STYLE"
  );
  observer.disconnect();
  // A frame or a player that waits here keeps its state, in a browser that has `moveBefore`.
  const holder = document.body.appendChild(document.createElement("div"));
  const texts = new Map<MutationRecord, string | null>();
  function swap({ target, nextSibling }: MutationRecord, gone: NodeList, come: NodeList): void {
    for (const node of gone) move(node, holder, null);
    for (const node of come) move(node, target, nextSibling?.parentNode == target ? nextSibling : null);
  }

  for (const record of [...all].reverse()) {
    swap(record, record.addedNodes, record.removedNodes);
    if (record.type != "characterData") continue;
    texts.set(record, record.target.nodeValue);
    record.target.nodeValue = record.oldValue;
  }
  return () => {
    for (const record of all) {
      swap(record, record.removedNodes, record.addedNodes);
      if (texts.has(record)) record.target.nodeValue = texts.get(record)!;
    }
    holder.remove();
  };
}

/** Moves a node, with its state where the browser can keep that. */
export function move(node: Node, parent: Parent, before: Node | null): void {
  if (node.contains(parent)) return;
  if (parent.moveBefore && node.isConnected && parent.isConnected) parent.moveBefore(node, before);
  else parent.insertBefore(node, before);
}

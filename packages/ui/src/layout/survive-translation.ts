// A page translator swaps each text node for a <font> element. React still holds the text node, so removing it, or
// inserting before it, throws and takes the page down, and changing its text changes nothing that is shown.

const standIns = new WeakMap<Node, Element>();

/** Puts React's text node back. The translator sees that, and translates it again. */
function restore(text: Node): void {
  standIns.get(text)?.replaceWith(text);
  standIns.delete(text);
}

const edits = new MutationObserver((records) => records.forEach(({ target }) => restore(target)));

function noteSwaps(records: MutationRecord[]): void {
  const added = new Set(records.flatMap(({ addedNodes }) => [...addedNodes]));
  for (const { removedNodes, addedNodes, previousSibling, nextSibling } of records) {
    const [text] = removedNodes;
    const font = [addedNodes[0], previousSibling, nextSibling].find(
      (node) => node?.nodeName === "FONT" && added.has(node),
    );
    if (!(text instanceof Text) || !(font instanceof Element)) continue;
    added.delete(font);
    standIns.set(text, font);
    edits.observe(text, { characterData: true });
  }
}

/** Call it once, before the first render. */
export function surviveTranslation(): void {
  const swaps = new MutationObserver(noteSwaps);
  swaps.observe(document.body, { childList: true, subtree: true });

  /** Whether a node is this parent's child, once any swap is undone. */
  function isChild(parent: Node, node: Node): boolean {
    if (node.parentNode === parent) return true;
    noteSwaps(swaps.takeRecords());
    restore(node);
    return node.parentNode === parent;
  }

  const removeChild = Reflect.get(Node.prototype, "removeChild");
  const insertBefore = Reflect.get(Node.prototype, "insertBefore");
  Node.prototype.removeChild = function <Child extends Node>(this: Node, child: Child): Child {
    const parent = isChild(this, child) ? this : child.parentNode;
    if (parent) removeChild.call(parent, child);
    return child;
  };
  Node.prototype.insertBefore = function <New extends Node>(this: Node, node: New, next: Node | null): New {
    insertBefore.call(this, node, next && isChild(this, next) ? next : null);
    return node;
  };
}

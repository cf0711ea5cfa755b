const due = new Set<EditorNode>();

function run(): void {
  // A node's mark depends on that of its display, and a set also visits what is added on the way.
  for (const node of due) {
    const before = node.valid;
    if (RED.nodes.node(node.id) !== node || RED.editor.validateNode(node) === before) continue;
    for (const user of node.users ?? []) {
      due.delete(user);
      due.add(user);
    }
  }
  due.clear();
  RED.view.redraw();
  RED.sidebar.config.refresh();
}

/** Has Node-RED check a node again, since something outside the node has changed its mark. */
export function revalidate(node: EditorNode): void {
  if (due.size === 0) setTimeout(run);
  due.add(node);
}

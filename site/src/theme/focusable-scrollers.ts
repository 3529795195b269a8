type Node = { type: string; tagName?: string; properties?: Record<string, unknown>; children?: Node[] };

function visit(node: Node): void {
  const classes = node.properties?.className;
  if (node.tagName === 'table' || (Array.isArray(classes) && classes.includes('katex-display'))) {
    node.properties = { ...node.properties, tabIndex: 0 };
  }
  node.children?.forEach(visit);
}

/** A rehype plugin. Tables and formulas scroll on a phone, and a keyboard can only scroll what it can focus. */
export function focusableScrollers(): (tree: Node) => void {
  return visit;
}

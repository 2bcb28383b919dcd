interface Node {
  type: string;
}

/** Visits every node of a syntax tree, parents first. `ancestors` is outermost first, and valid only during the call. */
export function walk<Known extends Node>(
  value: unknown,
  visit: (node: Known, ancestors: Known[]) => void,
  ancestors: Known[] = [],
): void {
  if (typeof value !== "object" || value === null) return;
  const isNode = "type" in value;
  if (isNode) {
    visit(value as Known, ancestors);
    ancestors.push(value as Known);
  }
  for (const child of Object.values(value)) walk(child, visit, ancestors);
  if (isNode) ancestors.pop();
}

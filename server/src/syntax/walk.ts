// Traversal of statements and expressions. Nothing here recurses, so a deep tree cannot exhaust the stack.
import type { Declaration, Expr, Statement, TypeNode } from "./ast";
import { NONE } from "./collections";

export type SyntaxNode = Expr | Statement;

function present(...nodes: readonly (SyntaxNode | undefined)[]): SyntaxNode[] {
  return nodes.filter((node) => node !== undefined);
}

/** The sizes of a declared array, outermost first: in a variable-length array they are evaluated. */
function arraySizes(type: TypeNode): Expr[] {
  const sizes: Expr[] = [];
  for (let level = type; level.kind === "array-type"; level = level.element) {
    if (level.size) sizes.push(level.size);
  }
  return sizes;
}

function expressionsOf({ type, initializer }: Declaration): Expr[] {
  return initializer ? [...arraySizes(type), initializer] : arraySizes(type);
}

/** The statements and expressions directly inside a node, in the order written. A lambda's child is its body. */
export function childrenOf(node: SyntaxNode): readonly SyntaxNode[] {
  switch (node.kind) {
    case "number":
    case "character":
    case "string":
    case "name":
    case "this":
    case "null":
    case "label":
    case "goto":
    case "break":
    case "continue":
    case "leave":
      return NONE;
    case "paren":
      return [node.inner];
    case "member":
      return [node.object];
    case "index":
      return [node.object, node.index];
    case "call":
      return [node.callee, ...node.args];
    case "unary":
    case "update":
    case "cast":
      return [node.operand];
    case "sizeof":
      return present(node.operand);
    case "binary":
      return [node.left, node.right];
    case "assign":
      return [node.target, node.value];
    case "conditional":
      return present(node.condition, node.whenTrue, node.whenFalse);
    case "new":
      return [...node.placement, ...present(node.count), ...(node.args ?? [])];
    case "list":
      return node.items.flatMap((item) => [...item.designators.filter((each) => typeof each !== "string"), item.value]);
    case "lambda":
      return [node.body];
    case "opaque":
    case "unparsed":
      return node.parts;
    case "block":
      return node.body;
    case "expression":
      return node.expression ? [node.expression] : NONE;
    case "declaration":
      return node.declarations.flatMap(expressionsOf);
    case "if":
      return present(node.init, node.condition, node.then, node.else);
    case "loop":
      return node.form === "do"
        ? present(node.body, node.condition)
        : present(node.init, node.condition, node.step, node.body);
    case "switch":
      return present(node.init, node.value, node.body);
    case "case":
    case "return":
      return present(node.value);
    case "try":
      return [node.body, ...node.handlers.map((handler) => handler.body), ...present(node.finally)];
    case "alternatives":
      return node.branches.flat();
  }
}

/** Visits a node and then everything inside it, in the order written. Returning false skips what is inside. */
export function walk(root: SyntaxNode, visit: (node: SyntaxNode) => boolean | void): void {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    const children = childrenOf(node);
    for (let index = children.length - 1; index >= 0; index--) pending.push(children[index] as SyntaxNode);
  }
}

/** The ancestors of `target`, from `root` to its parent. Empty when it is the root or is not inside it. */
export function pathTo(root: SyntaxNode, target: SyntaxNode): SyntaxNode[] {
  const ancestors: SyntaxNode[] = [];
  const pending = [{ node: root, depth: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, depth } = next;
    ancestors.length = depth;
    if (node === target) return ancestors;
    ancestors.push(node);
    for (const child of childrenOf(node)) {
      if (child.start <= target.start && target.end <= child.end) pending.push({ node: child, depth: depth + 1 });
    }
  }
  return [];
}

export function unparen(expr: Expr): Expr {
  let inner = expr;
  while (inner.kind === "paren") inner = inner.inner;
  return inner;
}

/** Removes parentheses and casts, in any mixture. */
export function stripCasts(expr: Expr): Expr {
  let inner = unparen(expr);
  while (inner.kind === "cast") inner = unparen(inner.operand);
  return inner;
}

const EFFECTFUL: ReadonlySet<SyntaxNode["kind"]> = new Set(["call", "assign", "update", "new", "opaque"]);

/** Whether evaluating it may change anything. Every call counts; the operand of `sizeof` and a lambda's body do not. */
export function hasSideEffects(expr: Expr): boolean {
  let found = false;
  walk(expr, (node) => {
    found ||= EFFECTFUL.has(node.kind);
    return !found && node.kind !== "sizeof" && node.kind !== "lambda";
  });
  return found;
}

// Follows a value on from the variable that stores it.
import type { LocalVariable } from "../../semantics/body/events";
import type { ResolvedBody } from "../../semantics/body/resolved-body";
import type { NameExpr } from "../../syntax/ast";
import { childrenOf, type SyntaxNode } from "../../syntax/walk";

const JUMPS: ReadonlySet<SyntaxNode["kind"]> = new Set(["return", "goto", "break", "continue", "leave"]);

/** The reads that follow a store of `value` in a variable without a jump, up to the first thing that may change it. */
export function readsAfter(body: ResolvedBody, value: SyntaxNode): NameExpr[] {
  const { events } = body;
  const at = events.findIndex((event) => event.kind === "write" && event.value === value && event.isWhole);
  const store = events[at];
  if (store?.kind !== "write") return [];
  const isSame = (name: string | undefined, variable: LocalVariable | undefined): boolean =>
    name === store.name && variable === store.variable;
  const following = new Set(successorsOf(body, store.how === "initialize" ? value : store.node));
  const follows = (node: SyntaxNode): boolean => [node, ...body.ancestorsOf(node)].some((each) => following.has(each));
  const reads: NameExpr[] = [];
  for (const event of events.slice(at + 1)) {
    if (event.kind === "use" && isSame(event.node.name, event.variable) && follows(event.node)) reads.push(event.node);
    const replaces =
      event.kind === "write" && event.isWhole && event.how !== "update" && isSame(event.name, event.variable);
    if (replaces && follows(event.node)) return reads.filter((read) => !body.ancestorsOf(read).includes(event.node));
  }
  return reads;
}

function* successorsOf(body: ResolvedBody, start: SyntaxNode): Generator<SyntaxNode> {
  for (let node = start, link = body.linkOf(node); link; node = link.parent, link = body.linkOf(node)) {
    const { parent, index } = link;
    if (parent.kind === "lambda" || JUMPS.has(parent.kind)) return;
    if (isOneOfAlternatives(parent, node)) continue;
    for (const sibling of childrenOf(parent).slice(index + 1)) {
      yield sibling;
      if (parent.kind === "block" && JUMPS.has(sibling.kind)) return;
    }
  }
}

/** In `if (c) child; else other;`, what follows the child in its parent does not run after it. */
function isOneOfAlternatives(parent: SyntaxNode, child: SyntaxNode): boolean {
  if (parent.kind === "if") return parent.then === child;
  if (parent.kind === "conditional") return parent.whenTrue === child;
  return parent.kind === "alternatives" || parent.kind === "try";
}

// A function's body with its names resolved. Rules, fixes and the interpreter ask it, and walk no tree of their own.
import type { BlockStatement, Expr, FunctionDefinition, NameExpr, Statement, Declaration } from "../../syntax/ast";
import { childrenOf, type SyntaxNode, walk } from "../../syntax/walk";
import { cached } from "../../syntax/collections";
import { type Span, overlaps } from "../../source/span";
import type { BodyEvent, EventRange, LocalVariable, Write } from "./events";
import { NameWalk } from "./resolve-names";

interface Link {
  readonly parent: SyntaxNode;
  /** The node's position among its parent's children. */
  readonly index: number;
}

const bodies = new WeakMap<FunctionDefinition, ResolvedBody>();

export const resolvedBodyOf = (definition: FunctionDefinition): ResolvedBody =>
  cached(bodies, definition, () => new ResolvedBody(definition));

export class ResolvedBody {
  private readonly found: NameWalk;
  private names: Map<NameExpr, LocalVariable> | undefined;
  private allWrites: readonly Write[] | undefined;
  private links: Map<SyntaxNode, Link> | undefined;

  constructor(readonly definition: FunctionDefinition) {
    this.found = new NameWalk(definition);
  }

  get events(): readonly BodyEvent[] {
    return this.found.events;
  }

  /** The parameters, then the locals in the order of their declarations. */
  get variables(): readonly LocalVariable[] {
    return this.found.variables;
  }

  /** The types, enumerators and prototypes that the body declares. */
  get otherDeclarations(): readonly Declaration[] {
    return this.found.otherDeclarations;
  }

  /** Every `return`, `goto`, `break`, `continue`, `__leave` and `throw` outside lambdas. */
  get exits(): readonly SyntaxNode[] {
    return this.found.exits;
  }

  /** The operand of each `return`. */
  get returnValues(): Expr[] {
    return this.exits.flatMap((exit) => (exit.kind === "return" ? (exit.value ?? []) : []));
  }

  get writes(): readonly Write[] {
    return (this.allWrites ??= this.events.filter((event) => event.kind === "write"));
  }

  /** The writes that stand inside a span, or around it. */
  writesTouching(span: Span): Write[] {
    return this.writes.filter(({ node }) => overlaps(node, span));
  }

  /** Undefined for a name from outside the function. */
  variableOf(name: NameExpr): LocalVariable | undefined {
    if (!this.names) {
      this.names = new Map();
      for (const variable of this.variables) for (const { node } of variable.uses) this.names.set(node, variable);
    }
    return this.names.get(name);
  }

  /** The events of the body, a loop, a lambda's body or a `try` block. */
  rangeOf(node: SyntaxNode): EventRange {
    return this.found.ranges.get(node) ?? { from: 0, to: this.events.length };
  }

  linkOf(node: SyntaxNode): Link | undefined {
    if (!this.links) {
      const links = (this.links = new Map<SyntaxNode, Link>());
      walk(this.definition.body, (parent) =>
        childrenOf(parent).forEach((child, index) => links.set(child, { parent, index })),
      );
    }
    return this.links.get(node);
  }

  parentOf(node: SyntaxNode): SyntaxNode | undefined {
    return this.linkOf(node)?.parent;
  }

  /** A node's ancestors, from the function's body to its parent. */
  ancestorsOf(node: SyntaxNode): SyntaxNode[] {
    const ancestors: SyntaxNode[] = [];
    for (let parent = this.parentOf(node); parent; parent = this.parentOf(parent)) ancestors.push(parent);
    return ancestors.reverse();
  }

  /** The block that directly holds a statement, and the statement's position in it. */
  positionInBlock(statement: Statement): { block: BlockStatement; index: number } | undefined {
    const link = this.linkOf(statement);
    return link?.parent.kind === "block" ? { block: link.parent, index: link.index } : undefined;
  }

  /** What becomes of an expression's value. `discarded` is a cast to `void`, which shows that the author meant it. */
  resultOf(expr: Expr): "used" | "dropped" | "discarded" {
    for (let node: SyntaxNode = expr; ;) {
      const parent = this.parentOf(node);
      switch (parent?.kind) {
        case "expression":
          return "dropped";
        case "loop":
          return parent.step === node ? "dropped" : "used";
        case "cast":
          if (parent.type.kind === "named-type" && parent.type.name === "void") return "discarded";
          break;
        case "binary":
          if (parent.operator === "," && parent.left === node) return "dropped";
          if (parent.left === node || ![",", "&&", "||"].includes(parent.operator)) return "used";
          break;
        case "conditional":
          if (parent.condition === node) return "used";
          break;
        case "paren":
          break;
        default:
          return "used";
      }
      node = parent;
    }
  }
}

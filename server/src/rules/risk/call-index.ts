// One function's calls, by their node and by the memory that they may fill.
import type { Buffer, CallFact, FunctionFacts } from "../../model/facts";
import { elementOf } from "../../semantics/types";
import type { Declaration, Expr } from "../../syntax/ast";
import { appendTo, cached } from "../../syntax/collections";

/** A call that may write through its argument `index`. */
export interface Filling {
  readonly call: CallFact;
  readonly index: number;
}

class CallIndex {
  private readonly byNode = new Map<Expr, CallFact>();
  private readonly byMemory = new Map<Buffer | Declaration, Filling[]>();

  constructor({ calls }: FunctionFacts) {
    for (const call of calls) {
      this.byNode.set(call.node, call);
      call.args.forEach(({ value }, index) => {
        if (value.kind === "pointer" && call.reachable && mayFill(call, index))
          appendTo(this.byMemory, identityOf(value.buffer), { call, index });
      });
    }
  }

  callAt(node: Expr): CallFact | undefined {
    return this.byNode.get(node);
  }

  /** The calls that may fill a buffer or a variable, in the order that they run. */
  fillersOf(memory: Buffer | Declaration): readonly Filling[] {
    return this.byMemory.get("role" in memory ? memory : identityOf(memory)) ?? [];
  }
}

const INDEXES = new WeakMap<FunctionFacts, CallIndex>();

export const callIndexOf = (facts: FunctionFacts): CallIndex => cached(INDEXES, facts, () => new CallIndex(facts));

/** A variable is known by its declaration, which is the same in every function that names it. A row stands for its table. */
function identityOf(buffer: Buffer): Buffer | Declaration {
  const { origin, parent } = buffer;
  if (origin.kind !== "declared") return buffer;
  if (parent) return origin.storage === "row" ? identityOf(parent) : buffer;
  return origin.declaration ?? buffer;
}

function mayFill({ library, args }: CallFact, index: number): boolean {
  const arg = args[index];
  if (!arg || elementOf(arg.type)?.const || arg.expr.kind === "string") return false;
  if (!library) return true;
  const { destination, outputs, operation, firstValue } = library.function;
  return (
    index === destination || outputs?.includes(index) === true || (operation === "scan" && index >= (firstValue ?? 0))
  );
}

// A function's facts by buffer and by node, so that one fix does not search them all.
import type { Buffer, BufferUse, CallFact, FunctionFacts, Store } from "../../model/facts";
import type { Expr } from "../../syntax/ast";
import { remembered } from "../style/remembered";

export interface BufferFacts {
  readonly uses: BufferUse[];
  readonly stores: Store[];
  /** The library calls that have it as their destination. */
  readonly writes: CallFact[];
}

const byBuffer = remembered((facts: FunctionFacts) => {
  const factsOf = remembered<Buffer, BufferFacts>(() => ({ uses: [], stores: [], writes: [] }));
  for (const use of facts.uses) factsOf(use.buffer).uses.push(use);
  for (const store of facts.stores) factsOf(store.target.buffer).stores.push(store);
  for (const call of facts.calls) if (call.library?.destination) factsOf(call.library.destination.buffer).writes.push(call);
  return factsOf;
});

export const factsAbout = (facts: FunctionFacts, buffer: Buffer): BufferFacts => byBuffer(facts)(buffer);

const byNode = remembered((facts: FunctionFacts) => new Map<Expr, CallFact>(facts.calls.map((call) => [call.node, call])));

export const callFactOf = (facts: FunctionFacts, node: Expr): CallFact | undefined => byNode(facts).get(node);

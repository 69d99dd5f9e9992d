// A function's facts by buffer and by node, so that one fix does not search them all.
import type { Buffer, BufferUse, CallFact, FunctionFacts, Store } from "../../model/facts";
import { isZero } from "../../model/value-queries";
import type { Expr } from "../../syntax/ast";
import { countWhile } from "../../syntax/collections";
import { remembered } from "../edit/remembered";

export interface BufferFacts {
  readonly uses: BufferUse[];
  readonly stores: Store[];
  /** The library calls that have it as their destination. */
  readonly writes: CallFact[];
  /** The other functions that it is passed to, each with the argument's position. */
  readonly passes: { readonly call: CallFact; readonly index: number }[];
}

const byBuffer = remembered((facts: FunctionFacts) => {
  const factsOf = remembered<Buffer, BufferFacts>(() => ({ uses: [], stores: [], writes: [], passes: [] }));
  for (const use of facts.uses) factsOf(use.buffer).uses.push(use);
  for (const store of facts.stores) factsOf(store.target.buffer).stores.push(store);
  for (const call of facts.calls) {
    if (call.library?.destination) factsOf(call.library.destination.buffer).writes.push(call);
    for (const [index, { value }] of call.library ? [] : call.args.entries())
      if (value.kind === "pointer") factsOf(value.buffer).passes.push({ call, index });
    for (const use of countedReads(call)) factsOf(use.buffer).uses.push(use);
  }
  return factsOf;
});

/** strncmp and its kin need no NUL and prove no fault, so the model logs no use for them. */
function countedReads({ library, args }: CallFact): BufferUse[] {
  const { operation, arity, readsStrings = [], outputs = [] } = library?.function ?? {};
  if (operation !== "read" || arity === undefined) return [];
  return args.flatMap(({ value, expr }, at) =>
    value.kind === "pointer" && !readsStrings.includes(at) && !outputs.includes(at)
      ? [{ buffer: value.buffer, expr, kind: "bytes" }]
      : [],
  );
}

export const factsAbout = (facts: FunctionFacts, buffer: Buffer): BufferFacts => byBuffer(facts)(buffer);

export const storesNul = ({ value }: Store): boolean => isZero(value);

export const isReadAsBytes = remembered(({ uses }: BufferFacts): boolean => uses.some(({ kind }) => kind === "bytes"));

const inTextOrder = remembered(({ uses, stores }: BufferFacts) => ({
  uses: uses.toSorted((a, b) => a.expr.start - b.expr.start),
  nulStores: stores.filter(storesNul).sort((a, b) => a.node.start - b.node.start),
}));

export function firstUseAfter(about: BufferFacts, offset: number): BufferUse | undefined {
  const { uses } = inTextOrder(about);
  return uses[countWhile(uses, ({ expr }) => expr.start < offset)];
}

export function firstNulStoreAfter(about: BufferFacts, offset: number): Store | undefined {
  const { nulStores } = inTextOrder(about);
  return nulStores[countWhile(nulStores, ({ node }) => node.start < offset)];
}

const byNode = remembered(
  (facts: FunctionFacts) => new Map<Expr, CallFact>(facts.calls.map((call) => [call.node, call])),
);

export const callFactOf = (facts: FunctionFacts, node: Expr): CallFact | undefined => byNode(facts).get(node);

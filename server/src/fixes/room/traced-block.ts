// The block that an assigned value is, found by evaluating the value again where it stands.
import type { Buffer, CallFact, ProgramPoint } from "../../model/facts";
import { UNKNOWN_TYPE, elementOf } from "../../model/types";
import type { Expr } from "../../syntax/ast";
import type { TranslationUnit } from "../../syntax/unit";
import { callFactOf } from "./fact-index";
import { type Place, isRepeatable } from "./place";

export interface TracedBlock {
  readonly block: Buffer;
  readonly caveat?: string;
}

/** Such as xmalloc, ckalloc, MemAlloc or heap_alloc_zero. A name that mentions strings or arrays may count other than bytes. */
const ALLOCATOR_NAME = /^(?!.*(?:str|text|char|arr|vec|list))\w*alloc(?:ate)?(?:_?(?:zero|mem|memory|atomic|buffer|buf))?0?$/i;

/** A call that only its name shows to be an allocation: it has one number among its arguments, and no body in sight. */
function blockByName(unit: TranslationUnit, { name, args, node, point }: CallFact, width: number): TracedBlock | undefined {
  const numbers = args.filter(({ value, type }) => value.kind === "integer" && type.kind !== "pointer");
  const size = numbers.at(-1);
  if (!ALLOCATOR_NAME.test(name) || size !== args.at(-1) || size?.value.kind !== "integer" || unit.definitionsOf(name).length > 0) return undefined;
  const returned = elementOf(point.evaluate(node).type);
  const countsBytes = size.value.unit === "bytes" || width === 1;
  if (!countsBytes || (numbers.length > 1 && !/realloc/i.test(name)) || (returned && returned.kind !== "void" && returned.kind !== "unknown")) return undefined;
  const origin = { kind: "allocated", site: node, factors: [size.expr], unit: "bytes", point } as const;
  return {
    block: { name, origin, type: UNKNOWN_TYPE, size: size.value.amount, parent: undefined },
    caveat: `${name} is taken for an allocator by its name alone`,
  };
}

function blockAt(point: ProgramPoint, site: Expr): Buffer | undefined {
  const { value } = point.evaluate(site);
  if (value.kind !== "pointer" || value.offset.value !== 0 || value.buffer.origin.kind !== "allocated") return undefined;
  const { name, origin, type, size } = value.buffer;
  // The second evaluation repeated the effects of the operands, so its size is not the block's.
  return { name, origin, type, size: origin.factors.every((factor) => isRepeatable(factor, point)) ? size : undefined, parent: undefined };
}

export function tracedBlock(unit: TranslationUnit, { facts, call: user, width }: Place, site: Expr): TracedBlock | undefined {
  const call = callFactOf(facts, site);
  // `new` has no point of its own. Its type is the same anywhere, and its count is only ever stored in a variable.
  const point = site.kind === "new" ? user.point : call?.point;
  const block = point && blockAt(point, site);
  return block ? { block } : call && !call.library ? blockByName(unit, call, width) : undefined;
}

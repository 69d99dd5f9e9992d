// Amounts that are one of two others: the smaller, the larger, or whichever a path chose.
import { Linear } from "../linear";
import type { Constraints } from "./constraints";
import { hull, someAmount } from "./unknowns";

export function smaller(constraints: Constraints, a: Linear, b: Linear, loose = false): Linear {
  if (constraints.atMost(a, b)) return a;
  if (constraints.atMost(b, a)) return b;
  const first = constraints.range(a);
  const second = constraints.range(b);
  const tighter = first.max < second.max ? first : second;
  const range = { min: Math.min(first.min, second.min), max: tighter.max, minKnown: false, maxKnown: tighter.maxKnown && !loose };
  return someAmount(range, { atMost: [a, b].filter((bound) => bound.value === undefined), loose });
}

export function larger(constraints: Constraints, a: Linear, b: Linear): Linear {
  return smaller(constraints, a.times(-1), b.times(-1)).times(-1);
}

/** An amount that is `a` on the path of `whenA` and `b` on that of `whenB`. */
export function eitherAmount(a: Linear, whenA: Constraints, b: Linear, whenB: Constraints): Linear {
  if (a.equals(b)) return a;
  // What both share stays exact, so that `len + 1` or `len + 5` is still tied to `len`.
  let shared = Linear.ZERO;
  for (const { unknown, factor } of a.terms) if (b.factorOf(unknown) === factor) shared = shared.addScaled(Linear.from(unknown), factor);
  const restA = a.minus(shared);
  const restB = b.minus(shared);
  const atMost: Linear[] = [];
  const atLeast: Linear[] = [];
  const keepAsBound = (own: Linear, other: Linear, whenOther: Constraints): void => {
    if (own.value !== undefined) return;
    if (whenOther.atMost(other, own)) atMost.push(own);
    else if (whenOther.atMost(own, other)) atLeast.push(own);
  };
  keepAsBound(restA, restB, whenB);
  keepAsBound(restB, restA, whenA);
  // A low value is often a marker such as -1 that some other test rules out, so it predicts nothing.
  const range = { ...hull(whenA.range(restA), whenB.range(restB)), minKnown: false };
  return shared.plus(someAmount(range, { atMost, atLeast, loose: atMost.length === 0, byPath: true }));
}

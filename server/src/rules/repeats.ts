// One fault gives one finding, however many accesses or calls it shows at.
import type { Access } from "../model/facts";
import { LinearExpr } from "../semantics/linear";
import type { Finding } from "./rule";

/** Keeps the first finding of each shared cause in a file, with the other calls as its notes. */
export function withoutRepeatedCauses(path: string, findings: readonly Finding[]): readonly Finding[] {
  const shared = findings.filter(({ sharedCause }) => sharedCause !== undefined);
  if (shared.length < 2) return findings;
  return findings.flatMap((finding) => {
    if (finding.sharedCause === undefined) return finding;
    const [first, ...others] = shared.filter(
      ({ rule, sharedCause }) => rule === finding.rule && sharedCause === finding.sharedCause,
    );
    if (finding !== first) return [];
    const notes = others.map(({ span }) => ({ path, ...span, message: "This call has the same fault." }));
    return notes.length > 0 ? { ...finding, related: [...finding.related, ...notes] } : finding;
  });
}

/** Keeps the first access that each cause leads to in a buffer. */
export function withoutRepeatedAccesses(faults: readonly Access[]): Access[] {
  const seen: { readonly buffer: Access["buffer"]; readonly cause: LinearExpr }[] = [];
  return faults.filter((access) => {
    const cause = causeOf(access);
    if (!cause) return true;
    if (seen.some((earlier) => earlier.buffer === access.buffer && earlier.cause.equals(cause))) return false;
    seen.push({ buffer: access.buffer, cause });
    return true;
  });
}

/** The unknowns that a fault comes from, or zero for the buffer as a whole. Undefined when it stands for itself. */
function causeOf({
  verdict,
  side,
  start,
  end,
  buffer: { origin, size },
  expr,
  call,
  inside,
}: Access): LinearExpr | undefined {
  const unknownsOf = (amount: LinearExpr | undefined): LinearExpr | undefined =>
    amount?.terms.length ? amount.minus(amount.constant) : undefined;
  // A size that is only stated may be one short for the whole function.
  const isStated = origin.kind === "parameter" && !origin.annotation && unknownsOf(size) !== undefined;
  if (isStated && !call && !inside && side === "after") return LinearExpr.ZERO;
  if (verdict !== "possible") return undefined;
  // One unchecked -1, or one pointer that may be past its table.
  const isByCursor = expr.kind === "member" && expr.arrow;
  if (side === "before" || (isByCursor && (start.value === undefined || size?.value !== undefined)))
    return unknownsOf(start) ?? (call || inside ? undefined : LinearExpr.ZERO);
  // One block that may be too short for its struct.
  return end.value === undefined ? undefined : unknownsOf(size);
}

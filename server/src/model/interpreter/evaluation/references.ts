// Variables that code out of sight may assign, though no `&` is written: through a reference, or as a macro's argument.
import { isClassLike } from "../../../catalog/conventions";
import type { Declaration, Expr } from "../../../syntax/ast";
import { characterOfClass } from "../calls/standard-classes";
import type { Machine } from "../machine";
import type { Region } from "../../domain/region";
import { markEscaped } from "../../domain/values";
import type { CType } from "../../../semantics/types";
import { isLocation, locate, regionOf } from "./locations";
import { escapeAndInvalidate } from "./storage";

/** Lets unseen code assign what an expression designates, now or later. The expression is not run. */
export function escapeByReference(m: Machine, expr: Expr): void {
  for (const region of designatedBy(m, expr)) escapeRegion(m, region);
}

/** A macro assigns at once, but a reference may be kept. */
export function escapeRegion(m: Machine, region: Region, until: "now" | "later" = "later"): void {
  if (until === "later") markEscaped(m.state, region);
  escapeAndInvalidate(m, region);
  if (!m.recordsSites) return;
  const { parent } = region;
  if (!parent) m.escapedByReference.add(region.name);
  else if (parent.origin.kind === "parameter") m.escapedByReference.add(`*${parent.origin.variable.name}`);
}

/** Marks as escaped the arguments that a constructor of this type may bind a reference to. */
export function escapeToConstructor(m: Machine, type: CType, args: readonly Expr[]): void {
  if (m.env.unit.language === "c") return;
  if (type.kind === "record" && type.definition) {
    if (type.definition.members.some((member) => bindsReference(member, type.definition?.tag)))
      for (const arg of args) escapeByReference(m, arg);
  } else if (type.kind === "unknown" && isClassLike(type.aliases?.at(-1) ?? "") && !characterOfClass(m, type)) {
    // As for a function with no prototype, a pointer is taken to go by value.
    for (const arg of args)
      if (designatedBy(m, arg).some((region) => region.type.kind === "integer")) escapeByReference(m, arg);
  }
}

/** The regions that an expression may stand for, unless they are constant. */
export function designatedBy(m: Machine, expr: Expr): Region[] {
  switch (expr.kind) {
    case "paren":
      return designatedBy(m, expr.inner);
    case "conditional":
      return [expr.whenTrue ?? expr.condition, expr.whenFalse].flatMap((arm) => designatedBy(m, arm));
    case "cast":
      return expr.type.kind === "reference-type" ? designatedBy(m, expr.operand) : [];
    case "binary":
      return expr.operator === "," ? designatedBy(m, expr.right) : [];
    case "name":
    case "member":
    case "index":
    case "unary":
      return m.quietly(() => {
        const found = locate(m, expr, "address");
        const region = isLocation(found) && !found.type.const ? regionOf(m, found) : undefined;
        return region && !region.root.constant ? [region] : [];
      });
    default:
      return [];
  }
}

export const isWritableReference = ({ type }: Declaration): boolean =>
  type.kind === "reference-type" && !("const" in type.target && type.target.const);

function bindsReference(member: Declaration, className: string | undefined): boolean {
  return member.type.kind === "function-type"
    ? member.name === className && member.type.parameters.some(isWritableReference)
    : isWritableReference(member);
}

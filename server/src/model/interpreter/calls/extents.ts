// The sizes that SAL annotations state for pointer parameters.
import { mayEndAtNul, salExtentOf } from "../../../catalog/sal";
import type { SalExtent } from "../../../catalog/types";
import type { Annotation, CallExpr, Declaration } from "../../../syntax/ast";
import { checkAccess } from "../evaluation/accesses";
import { strideOf } from "../evaluation/arithmetic";
import { evaluate } from "../evaluation/expressions";
import { product } from "../evaluation/products";
import { bindArguments } from "../flow/parameters";
import { LinearExpr } from "../../../semantics/linear";
import type { Machine } from "../machine";
import type { CType } from "../../../semantics/types";
import { FILE_CONTEXT } from "../../../semantics/typing/scope";
import type { Callee } from "./callee";
import type { Argument } from "./calls";

export interface Extent extends SalExtent {
  readonly annotation: Annotation;
}

export function extentOf({ annotations }: Declaration): Extent | undefined {
  for (const annotation of annotations) {
    const extent = annotation.args.length > 0 ? salExtentOf(annotation.name) : undefined;
    if (extent) return { ...extent, annotation };
  }
  return undefined;
}

/** The bytes that an annotation states. The other parameters must be in scope. */
export function measureExtent(m: Machine, { annotation, unit }: Extent, type: CType): LinearExpr | undefined {
  const [amount] = annotation.args;
  const value = amount && evaluate(m, amount).value;
  const stride = unit === "bytes" ? LinearExpr.ONE : strideOf(m, type);
  return value?.kind === "integer" && stride ? product(m, value.amount, stride) : undefined;
}

/** Checks that each argument has the room that the callee's prototype asks for. */
export function checkExtents(m: Machine, call: CallExpr, { type, name }: Callee, args: readonly Argument[]): void {
  if (!type || m.recording === "nothing") return;
  type.parameters.forEach(({ declaration, type: parameterType }, at) => {
    const arg = args[at];
    const extent = arg?.value.kind === "pointer" && arg.value.buffer.size ? extentOf(declaration) : undefined;
    if (arg?.value.kind !== "pointer" || !extent || mayEndAtNul(extent.annotation.name)) return;
    // On the address of one pointer, the annotation speaks of what that pointer points to.
    if (arg.value.buffer.type.kind === "pointer") return;
    const length = m.inContext(FILE_CONTEXT, () =>
      m.inScope(() => {
        bindArguments(m, type.parameters, args);
        return measureExtent(m, extent, parameterType);
      }),
    );
    if (!length) return;
    const elementSize = (extent.unit === "characters" ? strideOf(m, parameterType) : undefined) ?? LinearExpr.ONE;
    const inside = {
      call,
      callee: name,
      path: declaration.path,
      span: { start: extent.annotation.start, end: extent.annotation.end },
    };
    checkAccess(m, {
      direction: extent.writable ? "write" : "read",
      pointer: arg.value,
      length,
      elementSize,
      expr: arg.expr,
      inside,
      proof: "size",
    });
  });
}

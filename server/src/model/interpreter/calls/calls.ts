// Evaluates a call, by whichever means tells the most about it.
import type { LibraryFunction } from "../../../catalog/types";
import type { CallExpr, Expr } from "../../../syntax/ast";
import { convert, isPointerLike, type Result } from "../evaluation/conversions";
import { evaluate } from "../evaluation/expressions";
import { isLocation, locate, type Location } from "../evaluation/locations";
import { load } from "../evaluation/storage";
import type { LibraryCall } from "../../facts";
import { fill } from "../../library/fills";
import { Invocation } from "../../library/invocation";
import { readInputs, runLibrary } from "../../library/library";
import type { Machine } from "../machine";
import { Point } from "../point";
import { elementOf, UNKNOWN_TYPE } from "../../../semantics/types";
import { checkAlgorithm, edgeOfArray } from "./algorithms";
import { annotatedAllocator } from "./allocation";
import { type Callee, resolveCallee } from "./callee";
import { callCountTemplate } from "./count-templates";
import { checkExtents } from "./extents";
import { carriedBuffers } from "./carried-buffers";
import { partialRows, receivedArguments } from "./handovers";
import { pairedBuffers } from "./paired-buffers";
import { inlineCallee } from "./inlining";
import { evaluateIntrinsic } from "./intrinsics";
import { callStandardMethod, evaluateAsText } from "./standard-classes";
import { callUnknown } from "./unknown-callee";
import { askItemLength } from "../../library/item-texts";

export interface Argument extends Result {
  /** Where the argument lives. Only C++ needs it, to pass it by reference. */
  readonly location?: Location;
}

export function evaluateCall(m: Machine, expr: CallExpr): Result {
  const callee = resolveCallee(m, expr);
  const intrinsic = callee.intrinsic
    ? evaluateIntrinsic(m, expr, callee.intrinsic)
    : callCountTemplate(m, expr, callee);
  if (intrinsic) return intrinsic;
  const args = expr.args.map((arg, at) => evaluateArgument(m, arg, at, callee));
  const [only] = args;
  const { constructs } = callee;
  if (only && (constructs?.kind === "integer" || constructs?.kind === "pointer"))
    return { expr, type: constructs, value: convert(m, only, constructs) };

  const point = new Point(m, expr.start);
  const reachable = m.state.live;
  const row = chooseRow(callee.rows, args) ?? annotatedAllocator(callee);
  const received = row ? args : receivedArguments(m, expr, args);
  const buffers = (row ? (row.others ?? []) : partialRows(m, expr, callee, received)).map(
    (each) => new Invocation(m, expr, each, received, point),
  );
  const handovers = m.recordsSites && reachable ? carriedBuffers(m, expr, callee, received, point) : [];
  if (m.recordsSites && reachable && !row && buffers.length === 0)
    handovers.push(...pairedBuffers(m, expr, callee, args, point));
  for (const buffer of buffers) readInputs(buffer);
  let library: LibraryCall | undefined;
  let result: Result;
  if (row) {
    ({ library, result } = runLibrary(m, expr, row, args, point));
  } else {
    checkExtents(m, expr, callee, args);
    checkAlgorithm(m, expr, callee, args);
    result =
      callStandardMethod(m, expr, callee, args) ??
      edgeOfArray(m, expr, callee, args) ??
      inlineCallee(m, expr, callee, args, point) ??
      callUnknown(m, expr, callee, args);
    result = askItemLength(m, expr) ?? result;
  }
  for (const buffer of buffers) {
    const { write, value } = buffer.row.operation === "fill" ? fill(buffer) : { write: undefined, value: undefined };
    if (value && !row) result = { ...result, value };
    handovers.push(buffer.asHandover(write));
  }
  if (m.recordsSites && m.statement)
    m.log.calls.push({
      node: expr,
      name: callee.pointer ?? callee.name,
      args,
      point,
      reachable,
      statement: m.statement,
      library,
      handovers: handovers.length > 0 ? handovers : undefined,
    });
  return result;
}

function evaluateArgument(m: Machine, expr: Expr, index: number, callee: Callee): Argument {
  const row = callee.rows[0];
  if (m.env.unit.language === "c" || (row && index !== row.source && !row.readsStrings?.includes(index)))
    return evaluate(m, expr, index === row?.destination ? "write" : "read");
  if (row) return evaluateAsText(m, expr);
  const found = locate(m, expr, "read");
  return isLocation(found) ? { ...load(m, found), expr, location: found } : { ...found, expr };
}

function chooseRow(rows: readonly LibraryFunction[], args: readonly Argument[]): LibraryFunction | undefined {
  const suited = rows.filter((row) => suits(row, args));
  if (suited.length <= 1) return suited[0];
  const formatOf = ({ format }: LibraryFunction): Argument | undefined => args[format ?? -1];
  const [uncounted, counted] = [suited.find(({ size }) => !size), suited.find(({ size }) => size)];
  if (!uncounted || !counted || isPointerLike(formatOf(uncounted)?.type ?? UNKNOWN_TYPE))
    return suited.find((row) => isPointerLike(formatOf(row)?.type ?? UNKNOWN_TYPE)) ?? counted ?? suited[0];
  // An undeclared name before the format is swprintf's count. _stprintf has one only in the builds that are wide.
  const format = formatOf(counted);
  const takesCount =
    counted.vaList === undefined
      ? format?.expr.kind === "string" ||
        (counted.width === "wide" && format !== undefined && format.type.kind !== "float")
      : args.length > counted.vaList;
  return takesCount ? counted : uncounted;
}

/** Tells overloads apart, and a library function from a project's own of the same name. */
function suits({ library, format, destination, size, count }: LibraryFunction, args: readonly Argument[]): boolean {
  const isNumber = (index: number | undefined): boolean => {
    const arg = args[index ?? -1];
    return arg?.type.kind === "integer" && !(arg.value.kind === "integer" && arg.value.amount.value === 0);
  };
  const isPointer = (index: number | undefined): boolean => {
    const arg = args[index ?? -1];
    return arg !== undefined && isPointerLike(arg.type) && arg.value.kind !== "null";
  };
  // A method is known by its name alone, and one that is given constant text fills no buffer, as `config.Read("width", 50)`.
  const target = library === "mfc" ? args[destination ?? -1] : undefined;
  if (target && (target.expr.kind === "string" || elementOf(target.type)?.const)) return false;
  return (
    !isNumber(format) &&
    !isNumber(destination) &&
    !isPointer(count?.index) &&
    (size?.byPointer === true || !isPointer(size?.index))
  );
}
